#include "sdtc/translator/language/line_labels.hpp"

#include <charconv>

namespace sdtc::imp {

// The code's end has a number too.
LineLabels::LineLabels(assembly::Assembler& assembler, std::size_t instruction_count,
                       std::size_t fresh_count)
    : assembler_(assembler), instruction_count_(instruction_count), fresh_count_(fresh_count),
      first_numbered_(assembler.newlabels(instruction_count + 2 + fresh_count)),
      nowhere_(nth(first_numbered_, instruction_count + 1)), first_fresh_(nth(nowhere_, 1)),
      is_placed_(fresh_count) {}

assembly::Label LineLabels::of(const kit::Value& name) {
    if (name.is(kit::Value::Kind::integer)) {
        return of_instruction(name.integer());
    }

    // Labels are known by their text, so 'L' || 3 is the third that newlabel() has made.
    const std::string word = kit::to_text(name);
    std::int64_t number = 0;
    if (word.starts_with('L')) {
        std::from_chars(word.data() + 1, word.data() + word.size(), number);
    }
    return word == kit::to_text(kit::Value::of_label(number)) ? of_fresh(number) : of_word(word);
}

assembly::Label LineLabels::of_word(const std::string& word) {
    const auto [entry, is_new] = words_.try_emplace(word);
    if (is_new) {
        entry->second = assembler_.newlabel();
        is_placed_.push_back(false);
    }
    return entry->second;
}

void LineLabels::place(assembly::Label label) {
    const auto index = static_cast<std::size_t>(label.number - first_fresh_.number);
    if (is_placed_[index]) {
        throw kit::RuleError("that label already stands elsewhere");
    }
    is_placed_[index] = true;
    assembler_.emitlabel(label);
}

} // namespace sdtc::imp
