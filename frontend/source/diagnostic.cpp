// Collects diagnostics, and sorts them into the order of the text.
#include "sdtc/frontend/source/diagnostic.hpp"

#include "sdtc/frontend/source/diagnostic_text.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace sdtc {
namespace {

Diagnostic as_written(Diagnostic diagnostic) {
    diagnostic.location = diagnostic.location.as_written();
    for (Note& note : diagnostic.notes) {
        note.location = note.location.as_written();
    }
    return diagnostic;
}

} // namespace

Diagnostic& Diagnostic::note(std::string text, Location place) {
    place = place.as_written();
    notes.push_back({std::move(text), std::move(place)});
    return *this;
}

Diagnostic& Diagnostics::add(Diagnostic diagnostic) {
    if (diagnostic.severity == Severity::error) {
        ++error_count_;
    }
    return diagnostics_.emplace_back(as_written(std::move(diagnostic)));
}

void Diagnostics::add_all(std::vector<Diagnostic> diagnostics) {
    for (Diagnostic& diagnostic : diagnostics) {
        add(std::move(diagnostic));
    }
}

Diagnostic& Diagnostics::error(Location location, std::string message) {
    return add({Severity::error, std::move(location), std::move(message)});
}

Diagnostic& Diagnostics::warning(Location location, std::string message) {
    return add({Severity::warning, std::move(location), std::move(message)});
}

Diagnostic& Diagnostics::note(Location location, std::string message) {
    return add({Severity::note, std::move(location), std::move(message)});
}

std::vector<Diagnostic> Diagnostics::take() {
    std::map<const SourceFile*, std::size_t> file_order;
    for (const Diagnostic& diagnostic : diagnostics_) {
        file_order.emplace(diagnostic.location.source.get(), file_order.size());
    }

    const auto place = [&](const Diagnostic& diagnostic) {
        const Location& location = diagnostic.location;
        return std::tuple(file_order.at(location.source.get()),
                          location.offset != Location::whole_file, location.offset);
    };
    std::stable_sort(diagnostics_.begin(), diagnostics_.end(),
                     [&](const Diagnostic& left, const Diagnostic& right) {
                         return place(left) < place(right);
                     });

    error_count_ = 0;
    return std::exchange(diagnostics_, {});
}

void Diagnostics::throw_if_errors() {
    if (error_count_ > 0) {
        throw InputError(take());
    }
}

InputError::InputError(std::vector<Diagnostic> diagnostics) : diagnostics_(std::move(diagnostics)) {
    std::ranges::transform(diagnostics_, diagnostics_.begin(), as_written);
    text_ = render_diagnostics(diagnostics_, Colour::off);
}

InputError::InputError(Diagnostic diagnostic)
    : InputError(std::vector<Diagnostic>{std::move(diagnostic)}) {}

InputError::InputError(Location location, std::string message)
    : InputError(Diagnostic{Severity::error, std::move(location), std::move(message)}) {}

} // namespace sdtc
