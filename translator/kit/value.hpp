// The values of attributes whose types are not declared.
//
// A value is small and never changes. Strings, lists and code are ropes: a join is a new cell that
// points at its two operands, and takes constant time (Boehm, Atkinson and Plass, "Ropes: an
// alternative to strings", 1995). The cells live in a Heap, and nothing is freed or walked by
// recursion, so a rope may be of any depth.
#ifndef SDTC_KIT_VALUE
#define SDTC_KIT_VALUE

#include <cstddef>
#include <cstdint>
#include <deque>
#include <initializer_list>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace sdtc::kit {

/// A semantic rule cannot do what it is asked to, or calls error().
class RuleError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// The most characters, items or instructions in one value, and the most bytes in its text.
constexpr std::size_t max_value_length = 200'000'000;

class Value {
public:
    enum class Kind : std::uint8_t {
        unset, ///< no rule has given the attribute a value
        none,
        hole,
        boolean,
        integer,
        real,
        label,
        symbol,
        string,
        list,
        code, ///< its items are labels, and lists of the parts of an instruction
        term, ///< a name and a list
    };

    Value() = default;
    explicit Value(Kind kind) : kind_(kind) {}

    static Value of_boolean(bool truth) { return {Kind::boolean, truth ? 1 : 0}; }
    static Value of_integer(std::int64_t number) { return {Kind::integer, number}; }
    static Value of_label(std::int64_t number) { return {Kind::label, number}; }

    static Value of_real(double number) {
        Value value(Kind::real);
        value.real_ = number;
        return value;
    }

    /// The text is not copied, and must outlive the value.
    static Value of_string(std::string_view text) { return {Kind::string, text}; }
    static Value of_symbol(std::string_view name) { return {Kind::symbol, name}; }

    Kind kind() const { return kind_; }
    bool is(Kind other) const { return kind_ == other; }
    bool is_number() const { return is(Kind::integer) || is(Kind::real); }
    bool is_text() const { return is(Kind::string) || is(Kind::symbol); }

    bool boolean() const { return require(Kind::boolean).integer_ != 0; }
    std::int64_t integer() const { return require(Kind::integer).integer_; }
    std::int64_t label() const { return require(Kind::label).integer_; }

    double real() const {
        return is(Kind::integer) ? static_cast<double>(integer_) : require(Kind::real).real_;
    }

    /// The bytes of a text, or the items of a list or of code.
    std::size_t length() const { return length_; }

    /// A rope is empty, a leaf, or two ropes joined.
    bool is_joined() const { return is_joined_; }

    /// The text of a string or a symbol that is a leaf.
    std::string_view characters() const { return {characters_, length_}; }

    /// The halves of a joined rope; a leaf's item, and for code its offset in the input; or a
    /// term's name and its arguments.
    const Value& first() const { return cell_->first; }
    const Value& second() const { return cell_->second; }

    /// The leaves of a rope, from left to right.
    std::vector<Value> leaves() const {
        std::vector<Value> found;
        found.reserve(is_text() ? 0 : length());

        std::vector<Value> pending;
        for (Value next = *this;; pending.pop_back()) {
            for (; next.is_joined(); next = next.first()) {
                pending.push_back(next.second());
            }
            if (next.length() > 0) {
                found.push_back(next);
            }
            if (pending.empty()) {
                return found;
            }
            next = pending.back();
        }
    }

    /// The items of a list or of code.
    std::vector<Value> items() const {
        std::vector<Value> found = leaves();
        for (Value& leaf : found) {
            leaf = leaf.first();
        }
        return found;
    }

    static std::string describe(Kind kind) {
        constexpr const char* names[] = {"nothing",    "none",   "_",       "a boolean",
                                         "an integer", "a real", "a label", "a symbol",
                                         "a string",   "a list", "code",    "a term"};
        return names[static_cast<std::size_t>(kind)];
    }

    const Value& require(Kind wanted) const {
        if (kind_ != wanted) {
            refuse(wanted, kind_);
        }
        return *this;
    }

private:
    friend class Heap;
    using Cell = std::pair<Value, Value>;

    [[noreturn]] static void refuse(Kind wanted, Kind given) {
        throw RuleError("expected " + describe(wanted) + ", but got " + describe(given));
    }

    Value(Kind kind, std::int64_t number) : kind_(kind), integer_(number) {}

    Value(Kind kind, std::string_view text)
        : kind_(kind), length_(static_cast<std::uint32_t>(text.size())), characters_(text.data()) {}

    Kind kind_ = Kind::unset;
    bool is_joined_ = false;
    std::uint32_t length_ = 0;
    union {
        std::int64_t integer_ = 0;
        double real_;
        const char* characters_;
        const Cell* cell_;
    };
};

/// The arguments of a function that takes any number: one value, or several in braces.
class Values : public std::span<const Value> {
public:
    Values() = default;
    Values(std::span<const Value> values) : span(values) {}
    Values(const std::initializer_list<Value>& values) : span(values.begin(), values.size()) {}
    Values(const Value& value) : span(&value, 1) {}
};

/// Owns the cells and texts that values point at. Those values are valid as long as the Heap is.
class Heap {
public:
    Heap() = default;
    Heap(const Heap&) = delete;
    Heap& operator=(const Heap&) = delete;

    Value string(std::string text) {
        return Value::of_string(texts_.emplace_back(std::move(text)));
    }

    Value list(Values items) {
        Value whole(Value::Kind::list);
        for (std::size_t count = items.size(); count > 0; --count) {
            whole = concatenate(cell(Value::Kind::list, 1, items[count - 1], {}), whole);
        }
        return whole;
    }

    Value term(std::string_view name, Values arguments) {
        return cell(Value::Kind::term, 0, Value::of_symbol(name), list(arguments));
    }

protected:
    Value code(const Value& item, const Value& offset) {
        return cell(Value::Kind::code, 1, item, offset);
    }

    /// Joins two ropes of the same kind.
    Value concatenate(const Value& left, const Value& right) {
        if (left.length() == 0 || right.length() == 0) {
            return left.length() == 0 ? right : left;
        }
        if (left.length() + right.length() > max_value_length) {
            throw RuleError("this value would be longer than " + std::to_string(max_value_length));
        }

        Value whole = cell(left.kind(), left.length() + right.length(), left, right);
        whole.is_joined_ = true;
        return whole;
    }

private:
    Value cell(Value::Kind kind, std::size_t length, const Value& first, const Value& second) {
        Value value(kind);
        value.length_ = static_cast<std::uint32_t>(length);
        value.cell_ = &cells_.emplace_back(first, second);
        return value;
    }

    std::deque<Value::Cell> cells_;
    std::deque<std::string> texts_;
};

} // namespace sdtc::kit

#endif
