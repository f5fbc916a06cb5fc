// Binds each row of the library's table to its function. The types of a function's parameters say
// how to take each from its slot, so the function itself sees only values of C++.
#include "sdtc/runtime/engine/library/binding.hpp"

#include "sdtc/runtime/bytecode/library.hpp"
#include "sdtc/runtime/bytecode/library_table.hpp"
#include "sdtc/runtime/engine/library/builders.hpp"
#include "sdtc/runtime/engine/library/input_output.hpp"

#include <tuple>
#include <type_traits>

namespace sdtc::interpreter::library {
namespace {

class Arguments {
public:
    Arguments(const bytecode::External& member, Call& call)
        : member_(member), call_(call), slots_(call.frames.last(member.pops.size())) {}

    template <typename Parameter>
    Parameter take() {
        if constexpr (std::is_same_v<Parameter, Call&>) {
            return call_;
        } else if constexpr (std::is_same_v<Parameter, float>) {
            return bytecode::float_of(to_int(slots_[taken_++]));
        } else if constexpr (std::is_arithmetic_v<Parameter>) {
            return static_cast<Parameter>(to_int(slots_[taken_++]));
        } else if constexpr (std::is_same_v<Parameter, Nullable>) {
            return to_object(slots_[taken_++]);
        } else if constexpr (std::is_same_v<Parameter, Text>) {
            return take_text();
        } else if constexpr (std::is_same_v<Parameter, Chars>) {
            Object& array = take_object();
            return {array.elements(), static_cast<std::size_t>(array.length)};
        } else {
            return take_object();
        }
    }

    static Slot result(Int value) { return to_slot(value); }
    static Slot result(float value) { return to_slot(bytecode::bits_of(value)); }
    static Slot result(Object& object) { return to_slot(&object); }

    /// A method of String that changes nothing gives the string itself, as `==` can tell.
    Slot result(const std::u16string& text) {
        if (has_receiver() && receiver().is_string && units_of(receiver()) == text) {
            return result(receiver());
        }
        return result(checked(call_.heap.make_from_units(text, call_.frames), text.size()));
    }

    /// A builder takes its memory by itself, and the heap learns of it afterwards. That may start
    /// the collector, but no function both enlarges a builder and makes an object.
    void count_growth() {
        if (has_receiver() && receiver().is_builder() &&
            !call_.heap.note_growth(receiver(), call_.frames)) {
            fail(failure::out_of_memory, receiver().buffer().size());
        }
    }

private:
    bool has_receiver() const {
        return member_.access == bytecode::Access::invokevirtual ||
               member_.access == bytecode::Access::invokespecial;
    }

    Object& receiver() const { return *to_object(slots_.front()); }

    Object& take_object() {
        Object& object = *to_object(slots_[taken_++]);
        if (object.is_null()) {
            fail(taken_ == 1 && has_receiver() ? failure::null_receiver : failure::null_argument,
                 short_name_of(member_));
        }
        return object;
    }

    /// The verifier lets any reference pass for a CharSequence.
    Text take_text() {
        Object& object = take_object();
        if (!object.is_string && !object.is_builder()) {
            fail(failure::wrong_cast, type_in_words(object.type), "a CharSequence");
        }
        return units_of(object);
    }

    const bytecode::External& member_;
    Call& call_;
    std::span<const Slot> slots_;
    std::size_t taken_ = 0;
};

template <typename Result, typename... Parameters>
Slot call_function(Result (*function)(Parameters...), Arguments& arguments) {
    // Only braces make C++ take the arguments from left to right.
    const std::tuple<Parameters...> values{arguments.take<Parameters>()...};
    if constexpr (std::is_void_v<Result>) {
        std::apply(function, values);
        return 0;
    } else {
        return arguments.result(std::apply(function, values));
    }
}

template <auto function>
Slot bound(Arguments& arguments) {
    return call_function(function, arguments);
}

#define SDTC_BOUND(function, declaration) bound<function>,
constexpr Slot (*bound_functions[])(Arguments&) = {SDTC_LIBRARY(SDTC_BOUND)};
#undef SDTC_BOUND

} // namespace

Slot call_member(std::size_t row, Call& call) {
    Arguments arguments(bytecode::library_members()[row], call);
    const Slot result = bound_functions[row](arguments);
    arguments.count_growth();
    return result;
}

Int read_int(Console& console) {
    return int_in(read_word(console, failure::no_integer));
}

} // namespace sdtc::interpreter::library
