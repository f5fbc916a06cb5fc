// The predefined functions that go beyond those of the Machine: types, nested tables, stacks and
// conversions.
//
// They are not members of the Machine because a program may include headers from several releases.
// It then has the Machine of whichever comes first, so that class cannot grow, and this one may use
// only what the first release's had.
#ifndef SDTC_KIT_LIBRARY
#define SDTC_KIT_LIBRARY

#include "sdtc/translator/kit/conversions.hpp"
#include "sdtc/translator/kit/fields.hpp"
#include "sdtc/translator/kit/machine.hpp"
#include "sdtc/translator/kit/safeguards.hpp"
#include "sdtc/translator/kit/stores.hpp"

namespace sdtc::kit {

/// The host is a Machine, or a class derived from it. It owns every value that is made here.
template <typename Host>
class Library : public Stores<Host> {
public:
    using Kind = Value::Kind;

    explicit Library(Host& host) : Stores<Host>(host) {}

    using Stores<Host>::host;

    FreshNames& fresh_names() { return fresh_names_; }
    const FreshNames& fresh_names() const { return fresh_names_; }

    /// What the rules have done that may not be what was meant; at most one of each kind.
    const std::vector<std::string>& warnings() const { return warnings_; }

    // Code

    Value gen(Values parts) {
        const bool has_list = std::ranges::count(parts, Kind::list, &Value::kind) > 0;
        return has_list ? host().gen(Values(with_names(parts))) : host().gen(parts);
    }

    Value emit(Values parts) { return host().emit(gen(parts)); }

    Value merge(Values lists) {
        std::vector<Value> all(lists.begin(), lists.end());
        for (Value& jumps : all) {
            jumps = as_jumps(jumps);
        }
        return host().merge(Values(all));
    }

    Value backpatch(const Value& jumps, const Value& target) {
        if (target.is(Kind::list) && jumps.is(Kind::integer)) {
            throw RuleError("backpatch takes the list first, and then the target");
        }
        return host().backpatch(as_jumps(jumps), target);
    }

    // Types

    Value range(const Value& low, const Value& high) {
        return host().term(range_sign, {low, high});
    }
    Value arrow(const Value& from, const Value& to) { return host().term(arrow_sign, {from, to}); }

    Value record(Values parts) {
        const bool is_of_table = parts.size() == 1 && is_term_named(parts[0], "table");
        const std::optional<std::size_t> table =
            is_of_table ? scopes().table_of(parts[0]) : std::nullopt;
        return table ? scopes().make_record(*table) : host().term("record", parts);
    }

    Value field(const Value& owner, const Value& name) {
        const std::string wanted = to_text(name);
        if (!owner.is_text() || basic_type(owner) != nullptr) {
            return field_of(scopes(), owner, wanted);
        }
        if (is_name_field(wanted)) {
            return owner;
        }

        // Books print their rules for arrays without the declarations.
        const Value whole = host().string(to_text(owner) + '.' + wanted);
        warn_once(has_warned_of_field_, quoted_text(owner) + " is only a name here, so " +
                                            quoted_text(whole) + " stands for itself");
        return whole;
    }

    Value matches(const Value& value, const Value& pattern) {
        return Value::of_boolean(matches_pattern(value, pattern));
    }

    Value part(const Value& term, const Value& number) {
        const std::optional<std::size_t> table = scopes().table_of(term);
        const std::vector<Value> parts = table && is_term_named(term, "record")
                                             ? std::vector{scopes()[*table].value}
                                             : term.require(Kind::term).second().items();

        if (number.integer() < 1 || number.integer() > std::ssize(parts)) {
            throw RuleError(quoted_text(term) + " has no argument " + to_text(number));
        }
        return parts[static_cast<std::size_t>(number.integer() - 1)];
    }

    Value max(Values values) { return extreme(values, true); }
    Value min(Values values) { return extreme(values, false); }

    Value widen(const Value& address, const Value& from, const Value& to) {
        if (are_one_type(from, to)) {
            return address;
        }
        if (widening_rank(from) == 0 || widening_rank(from) >= widening_rank(to)) {
            throw RuleError(quoted_text(from) + " cannot be widened to " + quoted_text(to));
        }

        const Value temporary = fresh_names_.next([this] { return host().newtemp(); });
        emit({temporary, Value::of_string("="), host().string('(' + to_text(to) + ')'), address});
        return temporary;
    }

    // Numbers, lists and strings

    Value abs(const Value& value) {
        const Value number = number_for("abs", value);
        return number.real() < 0 ? -number : number;
    }

    Value sqrt(const Value& value) {
        return checked_real(std::sqrt(number_for("sqrt", value).real()));
    }

    Value to_integer(const Value& value) { return truncated(number_for("int", value)); }
    Value to_real(const Value& value) { return Value::of_real(number_for("float", value).real()); }
    Value str(const Value& value) { return host().string(to_text(value)); }
    Value unquote(const Value& token) { return host().string(unquoted_text(to_text(token))); }

    Value append(const Value& list, const Value& item) { return merge({list, host().list(item)}); }

    Value print_formatted(Values arguments) {
        return host().print(
            host().string(formatted_text(to_text(arguments[0]), arguments.subspan(1))));
    }

private:
    using Stores<Host>::scopes;

    Value as_jumps(const Value& value) {
        if (stands_for_nothing(value)) {
            return Value(Kind::list);
        }
        return value.is(Kind::integer) ? host().list(value) : value;
    }

    void warn_once(bool& has_warned, std::string message) {
        if (!std::exchange(has_warned, true)) {
            warnings_.push_back(std::move(message));
        }
    }

    /// In a line of code, an entry of the symbol table is written as its name.
    std::vector<Value> with_names(Values parts) const {
        std::vector<Value> named(parts.begin(), parts.end());
        for (Value& part : named) {
            if (const Value* name = scopes().name_of(part)) {
                part = *name;
            }
        }
        return named;
    }

    Value extreme(Values values, bool is_greatest) {
        const bool is_one_list = values.size() == 1 && values[0].is(Kind::list);
        const std::vector<Value> all =
            is_one_list ? values[0].items() : std::vector(values.begin(), values.end());

        const auto unranked = std::ranges::find(all, 0, widening_rank);
        if (all.empty() || unranked != all.end()) {
            const auto is_type = [](const Value& value) {
                return value.is(Kind::symbol) && widening_rank(value) > 0;
            };
            if (std::ranges::any_of(all, is_type)) {
                warn_once(has_warned_of_order_, quoted_text(*unranked) +
                                                    " is no type of numbers, so these types are "
                                                    "compared by their spelling");
            }
            return is_greatest ? host().max(values) : host().min(values);
        }

        if (!is_greatest) {
            return *std::ranges::min_element(all, {}, widening_rank);
        }

        // Neither of char and short holds the other.
        const Value widest = *std::ranges::max_element(all, {}, widening_rank);
        const bool holds_all = std::ranges::all_of(all, [&widest](const Value& type) {
            return widening_rank(type) < widening_rank(widest) || are_one_type(type, widest);
        });
        return holds_all ? widest : Value::of_symbol("int");
    }

    FreshNames fresh_names_;

    std::vector<std::string> warnings_;
    bool has_warned_of_field_ = false;
    bool has_warned_of_order_ = false;
};

} // namespace sdtc::kit

#endif
