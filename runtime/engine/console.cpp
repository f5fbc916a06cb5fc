#include "sdtc/runtime/engine/console.hpp"

#include "sdtc/runtime/bytecode/utf16.hpp"

#include <array>
#include <charconv>

namespace sdtc::interpreter {

std::size_t MemoryStream::read(std::span<char> buffer) {
    const std::size_t count = input_.copy(buffer.data(), buffer.size(), consumed_);
    consumed_ += count;
    return count;
}

void Console::write(std::string_view bytes) {
    if (bytes.empty()) {
        return;
    }
    output_ += bytes;
    is_inside_line_ = bytes.back() != '\n';

    if (output_.size() >= buffer_bytes ||
        (is_terminal_ && bytes.find('\n') != std::string_view::npos)) {
        flush();
    }
}

void Console::write(std::int32_t number) {
    std::array<char, sizeof "-2147483648"> digits{};
    const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr;
    write(std::string_view(digits.data(), end));
}

void Console::write(std::u16string_view units) {
    std::u16string whole = std::exchange(half_character_, {}).append(units);
    if (!whole.empty() && bytecode::is_high_surrogate(whole.back())) {
        half_character_ = whole.back();
        whole.pop_back();
    }
    write(bytecode::to_output_bytes(whole));
}

void Console::flush() {
    if (!output_.empty()) {
        stream_.write(output_);
        output_.clear();
    }
}

int Console::peek_byte(std::size_t ahead) {
    if (is_input_closed_) {
        return end_of_input;
    }

    while (consumed_ + ahead >= input_.size()) {
        flush();
        input_.erase(0, std::exchange(consumed_, 0));

        std::array<char, buffer_bytes> bytes{};
        const std::size_t count = stream_.read(bytes);
        if (count == 0) {
            return end_of_input;
        }
        input_.append(bytes.data(), count);
    }
    return static_cast<unsigned char>(input_[consumed_ + ahead]);
}

std::string Console::read_word(std::size_t max_bytes) {
    int byte = read_byte();
    while (byte != end_of_input && byte <= ' ') {
        byte = read_byte();
    }

    std::string word;
    for (; byte > ' ' && word.size() <= max_bytes; byte = read_byte()) {
        word += static_cast<char>(byte);
    }
    return word;
}

std::optional<std::string> Console::peek_word(std::size_t max_bytes) {
    std::string word;
    for (std::size_t ahead = 0; ahead <= max_bytes; ++ahead) {
        const int byte = peek_byte(ahead);
        if (byte > ' ') {
            word += static_cast<char>(byte);
        } else if (byte == end_of_input || !word.empty()) {
            return word;
        }
    }
    return std::nullopt;
}

} // namespace sdtc::interpreter
