// A program's input and output.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

namespace sdtc::interpreter {

/// Where the bytes come from and go to. An exception from it ends the run and passes through.
class Stream {
public:
    virtual ~Stream() = default;

    /// Waits for some bytes and tells how many there are: 0 at the end of the input.
    virtual std::size_t read(std::span<char> buffer) = 0;

    virtual void write(std::string_view bytes) = 0;

    /// Whether someone is watching, who wants each line as soon as it is complete.
    virtual bool is_terminal() const { return false; }
};

class MemoryStream final : public Stream {
public:
    explicit MemoryStream(std::string input = "") : input_(std::move(input)) {}

    std::size_t read(std::span<char> buffer) override;
    void write(std::string_view bytes) override { output_ += bytes; }

    const std::string& output() const { return output_; }

private:
    std::string input_;
    std::size_t consumed_ = 0;
    std::string output_;
};

/// Buffers a stream. Output is flushed before any wait for input, so that a prompt is seen.
class Console {
public:
    static constexpr int end_of_input = -1;

    explicit Console(Stream& stream) : stream_(stream), is_terminal_(stream.is_terminal()) {}

    void write(std::string_view bytes);
    void write(std::int32_t number);

    /// As a PrintStream does, it keeps a high surrogate back until it sees what follows.
    void write(std::u16string_view units);

    void flush();

    bool is_inside_line() const { return is_inside_line_; }

    int read_byte() {
        const bool is_at_hand = consumed_ < input_.size() || peek_byte() != end_of_input;
        last_byte_ = is_at_hand ? static_cast<unsigned char>(input_[consumed_++]) : end_of_input;
        return last_byte_;
    }

    /// The byte that read_byte() would give after `ahead` others.
    int peek_byte(std::size_t ahead = 0);

    /// What read_byte() gave last.
    int last_byte() const { return last_byte_; }

    /// After this the input has ended.
    void close_input() {
        is_input_closed_ = true;
        consumed_ = input_.size();
    }

    bool is_input_closed() const { return is_input_closed_; }

    /// Skips blanks and takes a word and the blank after it. Empty at the end of the input.
    /// A blank is any byte up to the space. It stops once the word is longer than `max_bytes`.
    std::string read_word(std::size_t max_bytes);

    /// What read_word() would give. Nothing, if the word and the blanks before it are over
    /// `max_bytes`.
    std::optional<std::string> peek_word(std::size_t max_bytes);

private:
    static constexpr std::size_t buffer_bytes = std::size_t{1} << 14U;

    Stream& stream_;
    bool is_terminal_;

    std::string output_;
    bool is_inside_line_ = false;
    std::u16string half_character_;

    std::string input_;
    std::size_t consumed_ = 0;
    int last_byte_ = end_of_input;
    bool is_input_closed_ = false;
};

} // namespace sdtc::interpreter
