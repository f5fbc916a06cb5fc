// The kit is the code that generated headers carry with them. It uses only the standard library,
// and it has include guards, so that several copies of it can meet in one program.
#ifndef SDTC_KIT_TOKEN
#define SDTC_KIT_TOKEN

#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>

namespace sdtc::kit {

/// Terminal 0 is the end of the input. A number past the last terminal is text that is no token.
struct Token {
    std::uint32_t terminal = 0;
    std::uint32_t offset = 0;
    std::uint32_t length = 0;
};

/// Tokens come in batches, so that a scanner and a parser each stay in a tight loop.
class TokenSource {
public:
    virtual ~TokenSource() = default;

    /// At least one token. Once the input is used up, they are the end of the input.
    virtual std::span<const Token> next_batch() = 0;
};

/// Tokens that are already in memory. They need not include the end of the input.
class TokenList final : public TokenSource {
public:
    explicit TokenList(std::span<const Token> tokens) : rest_(tokens) {
        end_.offset = tokens.empty() ? 0 : tokens.back().offset + tokens.back().length;
    }

    std::span<const Token> next_batch() override {
        const std::span<const Token> batch = rest_.empty() ? std::span(&end_, 1) : rest_;
        rest_ = {};
        return batch;
    }

private:
    std::span<const Token> rest_;
    Token end_;
};

/// Tokens from a function that returns one at each call, as a hand-written scanner does.
template <typename NextToken>
class TokenFunction final : public TokenSource {
public:
    explicit TokenFunction(NextToken next) : next_(std::move(next)) {}

    std::span<const Token> next_batch() override {
        token_ = next_();
        return {&token_, 1};
    }

private:
    NextToken next_;
    Token token_;
};

/// Looks at the tokens of a source one at a time.
class TokenCursor {
public:
    explicit TokenCursor(TokenSource& source) : source_(source) { refill(); }

    const Token& current() const { return *current_; }

    void advance() {
        if (++current_ == end_) [[unlikely]] {
            refill();
        }
    }

private:
    void refill() {
        const std::span<const Token> batch = source_.next_batch();
        current_ = batch.data();
        end_ = batch.data() + batch.size();
    }

    TokenSource& source_;
    const Token* current_ = nullptr;
    const Token* end_ = nullptr;
};

/// The input cannot be parsed from `token` on.
class SyntaxError : public std::runtime_error {
public:
    explicit SyntaxError(const Token& at, const std::string& cause = "syntax error")
        : std::runtime_error(cause + " at offset " + std::to_string(at.offset)), token(at) {}

    Token token;
};

} // namespace sdtc::kit

#endif
