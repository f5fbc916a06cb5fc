// A scanner for long inputs: it gives the tokens of scan(), in batches, and explains no error.
#pragma once

#include "sdtc/frontend/kit/token.hpp"
#include "sdtc/frontend/scan/lexicon.hpp"
#include "sdtc/frontend/scan/longest_match.hpp"

namespace sdtc {

/// Text that is no token gets the grammar's terminal_count(), at which any parser stops.
class TokenStream final : public kit::TokenSource {
public:
    /// The lexicon and the text must outlive the stream.
    TokenStream(const Grammar& grammar, const Lexicon& lexicon, std::string_view text);

    std::span<const kit::Token> next_batch() override;

private:
    static constexpr std::size_t batch_size = 4096;

    // What a transition ends, if that is no terminal.
    static constexpr std::uint32_t skipped_text = UINT32_MAX - 1;
    static constexpr std::uint32_t nothing = UINT32_MAX;

    struct Transition {
        /// Where the next state's row starts.
        std::uint32_t row = 0;

        /// The token that ends just before this byte.
        std::uint32_t ended = nothing;
    };

    std::uint32_t row_of(TokenDfa::State state) const;
    std::uint32_t terminal_of(PatternId pattern) const;
    std::size_t scan_forwards();
    std::size_t scan_with_backing_up();

    const Lexicon& lexicon_;
    std::string_view text_;
    std::uint32_t no_terminal_;
    std::vector<Transition> transitions_;
    LongestMatcher matcher_;
    std::vector<kit::Token> batch_ = std::vector<kit::Token>(batch_size);

    /// The token under way starts at `start_`, and the text up to `reached_` has led to `row_`.
    std::size_t start_ = 0;
    std::size_t reached_ = 0;
    std::uint32_t row_;

    /// The tokens that start before this offset are the matcher's to find.
    std::size_t backs_up_until_ = 0;
};

} // namespace sdtc
