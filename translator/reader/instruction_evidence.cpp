// The evidence is a call such as `fload(n)`: of a function that the definition does not declare,
// with the arguments that the instruction takes. `case` and `default` are likely names for the
// nodes of a tree too, so they count only beside the head of a switch.
#include "sdtc/translator/reader/instruction_evidence.hpp"

#include "sdtc/translator/assembly/mnemonics.hpp"

#include <algorithm>

namespace sdtc::sdd {

void find_further_instructions(Definition& definition) {
    bool names_switch = false;
    bool calls_entry = false;

    for_each_use_in(definition, [&](RuleId /*rule*/, const Expression& part, Use /*use*/) {
        const assembly::Mnemonic* mnemonic = assembly::find_mnemonic(part.text);
        if (mnemonic == nullptr || mnemonic->is_predefined ||
            std::ranges::count(definition.functions, part.text, &Function::name) > 0) {
            return;
        }

        const bool is_call = part.is(Expression::Kind::call) &&
                             part.operands.size() >= mnemonic->operand_count() &&
                             part.operands.size() <= mnemonic->max_operand_count();
        names_switch = names_switch || is_switch(mnemonic->opcode);
        if (is_call) {
            (is_switch_entry(mnemonic->opcode) ? calls_entry : definition.has_all_instructions) =
                true;
        }
    });

    definition.has_all_instructions =
        definition.has_all_instructions || (names_switch && calls_entry);
}

} // namespace sdtc::sdd
