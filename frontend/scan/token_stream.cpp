// A usual scanner leaves its loop at the end of each token, and the processor cannot predict when.
// This one never leaves it. Where the DFA would die in an accepting state, the transition instead
// ends the token, and goes where the start state goes on that byte. Every step writes a token, and
// only such a transition keeps it, so the loop has no branch that depends on the text.
//
// That finds the longest match unless the DFA dies in a state that does not accept. It must then
// back up, as after the "1." of "1..3", and the LongestMatcher takes over for that stretch.
#include "sdtc/frontend/scan/token_stream.hpp"

#include <algorithm>

namespace sdtc {

TokenStream::TokenStream(const Grammar& grammar, const Lexicon& lexicon, std::string_view text)
    : lexicon_(lexicon), text_(text),
      no_terminal_(static_cast<std::uint32_t>(grammar.terminal_count())),
      matcher_(lexicon.dfa, text), row_(row_of(lexicon.dfa.start)) {
    const TokenDfa& dfa = lexicon.dfa;
    transitions_.reserve(dfa.targets.size());

    for (TokenDfa::State state = 0; state < dfa.state_count(); ++state) {
        // No token is empty, even if a pattern is.
        const bool accepts = dfa.accepts[state].exists() && state != dfa.start;

        for (std::size_t column = 0; column < dfa.class_count; ++column) {
            const TokenDfa::State target = dfa.targets[row_of(state) + column];
            const TokenDfa::State restart = dfa.targets[row_of(dfa.start) + column];

            transitions_.push_back(
                target == TokenDfa::dead && accepts
                    ? Transition{row_of(restart), terminal_of(dfa.accepts[state])}
                    : Transition{row_of(target)});
        }
    }
}

std::uint32_t TokenStream::row_of(TokenDfa::State state) const {
    return static_cast<std::uint32_t>(state * lexicon_.dfa.class_count);
}

std::uint32_t TokenStream::terminal_of(PatternId pattern) const {
    if (!pattern.exists() || !lexicon_.meanings[pattern].error.empty()) {
        return no_terminal_;
    }
    const SymbolId terminal = lexicon_.meanings[pattern].terminal;
    return terminal.exists() ? terminal.value : skipped_text;
}

std::span<const kit::Token> TokenStream::next_batch() {
    while (start_ < text_.size()) {
        const std::size_t count =
            start_ < backs_up_until_ ? scan_with_backing_up() : scan_forwards();
        if (count > 0) {
            return {batch_.data(), count};
        }
    }

    batch_[0] = {end_of_input.value, static_cast<std::uint32_t>(text_.size()), 0};
    return {batch_.data(), 1};
}

/// Reads as many bytes as a batch has room for tokens, and gives the number of tokens.
std::size_t TokenStream::scan_forwards() {
    const auto end = static_cast<std::uint32_t>(std::min(reached_ + batch_size, text_.size()));
    const char* const text = text_.data();
    const std::uint8_t* const class_of_byte = lexicon_.dfa.class_of_byte.data();
    const Transition* const transitions = transitions_.data();

    kit::Token* token = batch_.data();
    auto start = static_cast<std::uint32_t>(start_);
    std::size_t row = row_;

    for (auto place = static_cast<std::uint32_t>(reached_); place < end; ++place) {
        const Transition* column =
            transitions + class_of_byte[static_cast<std::uint8_t>(text[place])];
        const Transition transition = column[row];

        *token = {transition.ended, start, place - start};
        token += transition.ended < skipped_text ? 1 : 0;
        start = transition.ended == nothing ? start : place;
        row = transition.row;
    }

    start_ = start;
    reached_ = end;
    row_ = static_cast<std::uint32_t>(row);

    // The last token has no byte after it to end it.
    if (row == row_of(TokenDfa::dead) || end == text_.size()) {
        backs_up_until_ = end;
    }
    return static_cast<std::size_t>(token - batch_.data());
}

std::size_t TokenStream::scan_with_backing_up() {
    std::size_t count = 0;

    while (start_ < backs_up_until_ && count < batch_size) {
        const LongestMatcher::Match match = matcher_.longest_at(start_);
        const std::size_t end = std::max(match.end, start_ + 1);

        if (const std::uint32_t terminal = terminal_of(match.pattern); terminal != skipped_text) {
            batch_[count++] = {terminal, static_cast<std::uint32_t>(start_),
                               static_cast<std::uint32_t>(end - start_)};
        }
        start_ = end;
    }

    reached_ = start_;
    row_ = row_of(lexicon_.dfa.start);
    return count;
}

} // namespace sdtc
