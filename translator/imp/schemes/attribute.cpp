// imp.sdd as it is written: a walk of the parse tree joins the code of the parts into the `code` of
// the whole program, which is then emitted. The build generates imp_attribute.hpp.

#include "sdtc/translator/imp/schemes/generated.hpp"
#include "sdtc/translator/imp/schemes/scan_ahead.hpp"

#include "imp_attribute.hpp"

namespace sdtc::imp {

Statistics translate_by_attributes(std::string_view text, Host& host) {
    imp_attribute::Scanner scanner(text.data(), text.size());
    ScanAhead tokens(scanner, text.size());

    // A program has about two instructions and labels for five bytes.
    host.expect_instructions(text.size() / 2);

    imp_attribute::Translator<Host> translator(host);
    const assembly::Code code = translator.translate(text, tokens).code;

    host.for_each_instruction(
        code, [&host](const assembly::Instruction& instruction) { host.emit(instruction); });
    return statistics_of(translator, host);
}

} // namespace sdtc::imp
