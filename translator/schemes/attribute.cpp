#include "sdtc/translator/schemes/generated.hpp"
#include "sdtc/translator/schemes/scan_ahead.hpp"

#include "imp_attribute.hpp"

namespace sdtc::imp {

Statistics translate_by_attributes(std::string_view text, Host& host) {
    imp_attribute::Scanner scanner(text.data(), text.size());
    ScanAhead tokens(scanner, text.size());

    imp_attribute::Translator<Host> translator(host);
    const assembly::Code code = translator.translate(text, tokens).code;

    host.for_each_piece(code, [&host](const assembly::Piece& piece) { host.emit(piece); });
    return statistics_of(translator, host);
}

} // namespace sdtc::imp
