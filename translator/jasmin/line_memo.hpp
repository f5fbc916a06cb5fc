// Two aids to writing millions of short lines.
#pragma once

#include "sdtc/frontend/support/hash.hpp"

#include <array>
#include <charconv>
#include <cstring>
#include <string_view>
#include <vector>

namespace sdtc::jasmin {

/// A text of a bounded length. Copying all of its room takes a few machine instructions, which is
/// far less than a call of memcpy does.
struct ShortText {
    std::array<char, 63> room{};
    std::uint8_t length = 0;
};

/// A growing text, whose members are all inlined. Those of std::string are not.
class TextBuffer {
public:
    std::string_view text() const { return {bytes_.data(), size_}; }
    void clear() { size_ = 0; }

    void add(std::string_view text) {
        std::memcpy(room_for(text.size()), text.data(), text.size());
        size_ += text.size();
    }

    void add(const ShortText& text) {
        std::memcpy(room_for(sizeof text), &text, sizeof text);
        size_ += text.length;
    }

    void add_number(std::uint32_t number) {
        constexpr std::size_t most_digits = 10;
        char* const first = room_for(most_digits);
        size_ +=
            static_cast<std::size_t>(std::to_chars(first, first + most_digits, number).ptr - first);
    }

private:
    char* room_for(std::size_t count) {
        if (size_ + count >= bytes_.size()) [[unlikely]] {
            bytes_.resize(2 * (size_ + count + 1));
        }
        return bytes_.data() + size_;
    }

    std::vector<char> bytes_;
    std::size_t size_ = 0;
};

/// Remembers the text that was written for a key, until another key takes its place.
class LineMemo {
public:
    struct Key {
        std::uint64_t what = 0;

        /// Tells apart keys that mean different texts at different times. It is never 0.
        std::uint32_t era = 0;

        bool operator==(const Key&) const = default;
    };

    /// Adds the key's text to the buffer; by calling `write`, unless it is known.
    template <typename Write>
    void add(const Key& key, TextBuffer& buffer, const Write& write) {
        Entry& entry =
            entries_[static_cast<std::size_t>(mix_hash(0, key.what) >> (64 - index_bits))];
        if (entry.key == key) [[likely]] {
            return buffer.add(entry.text);
        }

        const std::size_t start = buffer.text().size();
        write();

        const std::string_view text = buffer.text().substr(start);
        if (text.size() <= entry.text.room.size()) {
            entry.key = key;
            entry.text.length =
                static_cast<std::uint8_t>(text.copy(entry.text.room.data(), text.size()));
        }
    }

private:
    static constexpr unsigned index_bits = 11;

    struct Entry {
        Key key;
        ShortText text;
    };

    std::vector<Entry> entries_ = std::vector<Entry>(std::size_t{1} << index_bits);
};

} // namespace sdtc::jasmin
