// The predefined functions of semantic rules, and the state that they share.
#ifndef SDTC_KIT_MACHINE
#define SDTC_KIT_MACHINE

#include "sdtc/translator/kit/operators.hpp"
#include "sdtc/translator/kit/output.hpp"

#include <algorithm>
#include <string>
#include <unordered_map>

namespace sdtc::kit {

class Machine : public Heap {
public:
    using Kind = Value::Kind;

    const Output& output() const { return output_; }

    /// From put() and addType(), in order of first entry.
    const std::vector<std::pair<std::string, Value>>& symbols() const { return symbols_; }

    /// Where in the input the next instruction stands: an integer, or unset.
    void set_place(const Value& offset) { place_ = offset; }

    Value print(Values values) {
        for (const Value& value : values) {
            output_.add(value.is_text() ? value : string(to_text(value)));
        }
        return Value(Kind::none);
    }

    Value println(Values values) {
        print(values);
        const bool ends_line = !values.empty() && values.back().is(Kind::code);
        return print(Value::of_string(ends_line ? "" : "\n"));
    }

    Value error(Values values) {
        std::string message;
        for (const Value& value : values) {
            message += to_text(value);
        }
        throw RuleError(message.empty() ? "the rule reports an error" : message);
    }

    /// The operator ||. If any operand is code, so is the result, and each other operand that is
    /// not empty becomes an instruction. Otherwise, if any is a list, the result is a list; or else
    /// a string. Between booleans it is `or`.
    Value join(Values pieces) {
        if (pieces.size() > 1 &&
            std::ranges::count(pieces, Kind::boolean, &Value::kind) == std::ssize(pieces)) {
            return Value::of_boolean(std::ranges::any_of(pieces, &Value::boolean));
        }

        const auto has = [&pieces](Kind kind) {
            return std::ranges::count(pieces, kind, &Value::kind) > 0;
        };
        const Kind kind = has(Kind::code)   ? Kind::code
                          : has(Kind::list) ? Kind::list
                                            : Kind::string;

        Value whole(kind);
        for (const Value& piece : pieces) {
            if (piece.is(Kind::boolean) && kind == Kind::string) {
                throw RuleError("'||' has a boolean on one side only; it is 'or' between "
                                "conditions, and else joins code, strings and lists");
            }
            whole = concatenate(whole, as_rope(kind, piece));
        }
        return whole;
    }

    // Code

    Value gen(Values parts) {
        return parts.size() == 1 ? as_rope(Kind::code, parts[0]) : code(list(parts), place_);
    }

    Value instruction(std::string_view name, Values operands = {}) {
        return code(cons(Value::of_symbol(name), list(operands)), place_);
    }

    Value label(const Value& name) {
        return code(name.is(Kind::label) || name.is_text() ? name : string(to_text(name)), {});
    }

    Value emit(Values parts) {
        const Value lines = gen(parts);
        if (lines.length() == 1) {
            output_.add(lines);
            return Value(Kind::none);
        }

        for (const Value& line : lines.leaves()) {
            output_.add(line);
        }
        return Value(Kind::none);
    }

    Value emitlabel(const Value& name) { return emit(label(name)); }

    Value newlabel() { return Value::of_label(++label_count_); }
    Value newtemp() { return string("t" + std::to_string(++temporary_count_)); }

    /// Each name gets the next number, from 0, when it is first seen.
    Value addr(const Value& name) {
        const auto next = static_cast<std::int64_t>(addresses_.size());
        return Value::of_integer(addresses_.try_emplace(to_text(name), next).first->second);
    }

    // Backpatching

    Value nextinstr() { return Value::of_integer(output_.next_number()); }
    Value makelist(Values numbers) { return list(numbers); }

    Value merge(Values lists) {
        Value whole(Kind::list);
        for (const Value& next : lists) {
            whole = concatenate(whole, as_list(next));
        }
        return whole;
    }

    Value backpatch(const Value& jumps, const Value& target) {
        for (const Value& number : as_list(jumps).items()) {
            output_.patch(number.integer(), target);
        }
        return Value(Kind::none);
    }

    // Lists and strings

    Value cons(const Value& first, const Value& rest) {
        return concatenate(list(first), as_list(rest));
    }

    Value head(const Value& whole) {
        Value leftmost = require_items(whole);
        while (leftmost.is_joined()) {
            leftmost = leftmost.first();
        }
        return leftmost.first();
    }

    /// The rope is rebuilt to lean right, so that the next tail() takes constant time.
    Value tail(const Value& whole) {
        Value rest(Kind::list);
        for (Value left = require_items(whole); left.is_joined(); left = left.first()) {
            rest = concatenate(left.second(), rest);
        }
        return rest;
    }

    Value length(const Value& whole) {
        if (!whole.is_text()) {
            const Value items = whole.is(Kind::code) ? whole : as_list(whole);
            return Value::of_integer(static_cast<std::int64_t>(items.length()));
        }

        const auto starts_character = [](char byte) {
            return (byte & 0xC0) != 0x80;
        };
        return Value::of_integer(std::ranges::count_if(to_text(whole), starts_character));
    }

    /// Copies of a value, joined by repeated doubling. The count may be either argument.
    Value repeat(const Value& first, const Value& second) {
        const bool count_is_second = second.is(Kind::integer);
        Value piece = join(count_is_second ? first : second);
        Value whole(piece.kind());

        for (std::int64_t bits = (count_is_second ? second : first).integer(); bits > 0;
             bits /= 2) {
            whole = bits % 2 == 1 ? concatenate(whole, piece) : whole;
            piece = bits > 1 ? concatenate(piece, piece) : piece;
        }
        return whole;
    }

    Value max(Values values) { return extreme(values, true); }
    Value min(Values values) { return extreme(values, false); }

    // The symbol table

    Value put(Values entry) {
        const auto [known, is_new] =
            symbol_numbers_.try_emplace(to_text(entry[0]), symbols_.size());
        if (is_new) {
            symbols_.emplace_back(known->first, Value());
        }
        symbols_[known->second].second = entry.size() == 2 ? entry[1] : list(entry.subspan(1));
        return Value(Kind::none);
    }

    /// `none` for a name that is not there.
    Value get(const Value& name) {
        const auto known = symbol_numbers_.find(to_text(name));
        return known == symbol_numbers_.end() ? Value(Kind::none) : symbols_[known->second].second;
    }

    // NOLINTNEXTLINE(readability-identifier-naming): textbooks spell it so.
    Value addType(const Value& name, const Value& type) { return put({name, type}); }

private:
    static Value as_list(const Value& value) {
        return value.is(Kind::none) ? Value(Kind::list) : value.require(Kind::list);
    }

    static Value require_items(const Value& whole) {
        if (as_list(whole).length() == 0) {
            throw RuleError("the list is empty");
        }
        return whole;
    }

    Value as_rope(Kind kind, const Value& piece) {
        const bool is_empty = piece.is(Kind::string) || piece.is(Kind::list) ? piece.length() == 0
                                                                             : piece.is(Kind::none);
        if (piece.is(kind) || is_empty) {
            return is_empty ? Value(kind) : piece;
        }
        if (kind == Kind::string) {
            return piece.is(Kind::symbol) ? Value::of_string(piece.characters())
                                          : string(to_text(piece));
        }
        return kind == Kind::list ? list(piece) : code(list(piece), place_);
    }

    /// The greatest or least of the arguments, or of the items of one list.
    static Value extreme(Values values, bool is_greatest) {
        const bool is_one_list = values.size() == 1 && values[0].is(Kind::list);
        const std::vector<Value> all = is_one_list ? require_items(values[0]).items()
                                                   : std::vector(values.begin(), values.end());
        return is_greatest ? *std::max_element(all.begin(), all.end())
                           : *std::min_element(all.begin(), all.end());
    }

    Output output_;
    Value place_;
    std::int64_t label_count_ = 0;
    std::int64_t temporary_count_ = 0;
    std::unordered_map<std::string, std::int64_t> addresses_;

    std::vector<std::pair<std::string, Value>> symbols_;
    std::unordered_map<std::string, std::size_t> symbol_numbers_;
};

} // namespace sdtc::kit

#endif
