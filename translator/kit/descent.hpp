// What a recursive-descent parser needs besides its functions.
#ifndef SDTC_KIT_DESCENT
#define SDTC_KIT_DESCENT

#include "sdtc/frontend/kit/token.hpp"

#include <cstddef>

namespace sdtc::kit {

class DescentInput {
public:
    /// Each level is a call on the machine's stack, so deeper input is refused, not crashed on.
    static constexpr std::size_t max_depth = 5000;

    explicit DescentInput(TokenSource& source) : tokens_(source) {}

    std::uint32_t next_terminal() const { return tokens_.current().terminal; }

    Token match(std::uint32_t terminal) {
        const Token token = tokens_.current();
        if (token.terminal != terminal) {
            fail();
        }
        if (terminal != 0) {
            tokens_.advance();
        }
        return token;
    }

    [[noreturn]] void fail() const { throw SyntaxError(tokens_.current()); }

    /// Counts one level of calls for as long as it lives.
    class Level {
    public:
        explicit Level(DescentInput& input) : input_(input) {
            if (++input_.depth_ > max_depth) {
                throw SyntaxError(input_.tokens_.current(), "the input is nested too deeply");
            }
        }

        Level(const Level&) = delete;
        Level& operator=(const Level&) = delete;
        ~Level() { --input_.depth_; }

    private:
        DescentInput& input_;
    };

private:
    TokenCursor tokens_;
    std::size_t depth_ = 0;
};

} // namespace sdtc::kit

#endif
