// Translates an Imp program: runs the chosen scheme's generated translator, and then finishes the
// program. At the first syntax error that attempt is thrown away, and syntax_errors.cpp reads the
// text again with a parser that can recover.
#include "sdtc/translator/imp/schemes/schemes.hpp"

#include "sdtc/translator/imp/operator_warnings.hpp"
#include "sdtc/translator/imp/schemes/generated.hpp"
#include "sdtc/translator/imp/schemes/syntax_errors.hpp"

namespace sdtc::imp {
namespace {

Statistics run_scheme(Scheme scheme, std::string_view text, Host& host) {
    switch (scheme) {
    case Scheme::attribute:
        return translate_by_attributes(text, host);
    case Scheme::on_the_fly:
        return translate_on_the_fly(text, host);
    default:
        return translate_by_backpatching(text, host);
    }
}

/// Nothing if there is a syntax error. Other errors go to `diagnostics`.
std::optional<Translation> translate_if_well_formed(const Source& source, Scheme scheme,
                                                    Diagnostics& diagnostics) {
    try {
        Host host(source, diagnostics);
        const Statistics statistics = run_scheme(scheme, source->text(), host);
        return Translation{host.finish_program(), statistics};
    } catch (const kit::SyntaxError&) {
        return std::nullopt;
    }
}

} // namespace

std::string_view scheme_name(Scheme scheme) {
    constexpr std::string_view names[] = {"attribute", "on-the-fly", "backpatch"};
    return names[static_cast<std::size_t>(scheme)];
}

std::optional<Scheme> scheme_named(std::string_view name) {
    for (const Scheme scheme : all_schemes) {
        if (scheme_name(scheme) == name) {
            return scheme;
        }
    }
    return std::nullopt;
}

Translation translate(const Source& source, Scheme scheme, Diagnostics& diagnostics) {
    OperatorWarnings operator_warnings(source);

    Diagnostics found;
    std::optional<Translation> translation = translate_if_well_formed(source, scheme, found);

    // The generated parsers carry no recovery, so that correct programs do not pay for it.
    diagnostics.add_all(translation ? found.take() : explain_syntax_errors(source));
    diagnostics.throw_if_errors();

    operator_warnings.add_to(diagnostics);
    return std::move(translation.value());
}

} // namespace sdtc::imp
