// The small things that writing C++ takes: indentation, literals, and names that are safe.
#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace sdtc::generate {

class CppText {
public:
    void line(std::string_view text = "");

    /// Writes a comment. `text` may come from a user's file, so it is changed where it could break
    /// out of the line.
    void comment(std::string_view text, std::string_view opener = "//");

    /// Adds " {" to the line, and indents what follows.
    void open(std::string_view text);
    void close(std::string_view text = "}");

    /// A line one level out, such as "public:" or "} else {".
    void outdented(std::string_view text);

    /// An item of a long list, which goes on the current line if there is room.
    void item(std::string_view text);
    void item(std::uint32_t first, std::uint32_t second);

    void verbatim(std::string_view text) { text_ += text; }

    std::string_view text() const { return text_; }
    std::string take() { return std::exchange(text_, {}); }

private:
    void end_items();

    std::string text_;
    std::size_t depth_ = 0;

    /// Where the line of items starts, if one is open.
    std::size_t items_start_ = std::string::npos;
};

std::string string_literal(std::string_view text);

/// 'a' for a printable byte, and else a number.
std::string byte_literal(unsigned byte);

/// ASCII letters, digits and '_' that recall the text: "plus_equal" for "+=", "E_prime" for "E'".
std::string identifier_for(std::string_view text);

/// Hands out identifiers that are no keyword, no common macro, and none handed out before.
class NameScope {
public:
    NameScope() = default;
    explicit NameScope(const std::vector<std::string>& reserved)
        : taken_(reserved.begin(), reserved.end()) {}

    std::string claim(std::string_view wanted);

private:
    std::set<std::string> taken_;
};

} // namespace sdtc::generate
