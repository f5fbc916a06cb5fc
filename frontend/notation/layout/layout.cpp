#include "sdtc/frontend/notation/layout/layout.hpp"

#include "sdtc/frontend/support/words.hpp"

namespace sdtc::layout {
namespace {

/// A text on its way through the stages. It is sketched again only after a stage has changed it.
class Draft {
public:
    explicit Draft(const Source& source) : marks_(source) {}

    template <typename Stage, typename... Arguments>
    void pass(const Stage& stage, Arguments&... arguments) {
        if (const Source text = stage(marks_, arguments...); text != marks_.source()) {
            marks_ = Sketch(text);
        }
    }

    const Sketch& marks() const { return marks_; }

private:
    Sketch marks_;
};

} // namespace

Source to_plain_notation(const Source& source, Diagnostics& diagnostics) {
    Draft draft(source);
    draft.pass(strip_markup);
    draft.pass(unframe_table, diagnostics);
    draft.pass(unify_subscripts);
    draft.pass(unify_arrows);
    draft.pass(strip_punctuation, diagnostics);
    return brace_rules(draft.marks(), diagnostics);
}

Source to_plain_grammar(const Source& source, Diagnostics& diagnostics) {
    Draft draft(source);
    draft.pass(read_markdown, diagnostics);

    // Where there is a usual arrow, the stars of **id** and TeX's braces may be terminals.
    if (!draft.marks().has_heads()) {
        draft.pass(strip_markup);
    }
    draft.pass(strip_block_comments);
    draft.pass(strip_line_comments, diagnostics);
    draft.pass(strip_hash_bullets, diagnostics);
    draft.pass(narrow_signs, diagnostics);
    draft.pass(angle_bracketed_names);
    draft.pass(respell_symbols, diagnostics);
    return frame_rules(draft.marks(), diagnostics);
}

bool is_predicate_label(std::string_view word) {
    return is_one_of(lower_case(word), {"predicate", "condition"});
}

} // namespace sdtc::layout
