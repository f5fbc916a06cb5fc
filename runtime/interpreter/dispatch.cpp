// The tuned interpreter's handlers, joined by direct threading.
//
// A `switch` sends every instruction through one indirect jump, whose target the processor often
// guesses wrong. Here each Op holds the address of its handler, and each handler ends in a jump of
// its own to the next. That saves the table look-up, and each jump is predicted separately. See
// Bell, "Threaded code" (Communications of the ACM, 1973), and Ertl and Gregg, "The structure and
// performance of efficient interpreters" (2003).
//
// A handler is a function, and that jump is a tail call. The state of the run is in its parameters,
// and so stays in the same machine registers from one handler to the next.
//
// C++ does not promise to make a tail call a jump. Where the compiler cannot be told to, an
// operation that jumps also looks at the stack, and code without jumps has a `checkpoint` now and
// then. If calls have piled up, all of them return, and the run goes on from where it was. In an
// optimised build that never happens.
#include "sdtc/runtime/interpreter/dispatch.hpp"

#include "sdtc/runtime/interpreter/operations.hpp"
#include "sdtc/runtime/interpreter/superinstructions.hpp"
#include "sdtc/runtime/interpreter/threading.hpp"

#include <utility>

// On other processors Clang knows the attribute, but may be unable to do as it says.
#if __has_cpp_attribute(clang::musttail) && (defined(__x86_64__) || defined(__aarch64__)) &&       \
    !defined(SDTC_REAL_CALLS)
#define SDTC_TAIL_CALL [[clang::musttail]]
#define SDTC_TAIL_CALLS_ARE_JUMPS true
#else
#define SDTC_TAIL_CALL
#define SDTC_TAIL_CALLS_ARE_JUMPS false
#endif

namespace sdtc::interpreter {
namespace {

using Handler = void(const Op*, Slot*, Slot, Caller*, RegisterMachine&);

constexpr std::uintptr_t max_piled_up_bytes = 16 << 10;

Handler* handler_of(const Op* op) {
    return reinterpret_cast<Handler*>(const_cast<void*>(op->handler));
}

/// Unlike the address of a variable or of the frame, this costs a handler no frame of its own.
[[gnu::always_inline]] inline std::uintptr_t stack_pointer() {
    return reinterpret_cast<std::uintptr_t>(__builtin_dwarf_cfa());
}

[[gnu::noinline]] void unwind(const Op* op, Slot* frame, Slot accumulator, Caller* next_caller,
                              RegisterMachine& machine) {
    machine.resumption = {op, frame, accumulator, next_caller};
}

void stop_run(const Op* /*op*/, Slot* /*frame*/, Slot /*accumulator*/, Caller* /*next_caller*/,
              RegisterMachine& /*machine*/) {}

/// Performs the sequence with this key, until an operation jumps or fails.
template <std::uint32_t key>
Turn perform_sequence(Processor& processor) {
    constexpr std::uint32_t start = Sequence::without_last(key);
    constexpr Form last = Sequence::last_of(key);
    constexpr Form second_last = Sequence::last_of(start);
    constexpr Form third_last = Sequence::last_of(Sequence::without_last(start));

    if constexpr (Sequence::starts_short_branch(second_last)) {
        const bool jumps =
            processor.would_jump<second_last.operation, second_last.uses_accumulator>();
        return processor.perform_unless<last.operation>(jumps);
    } else if constexpr (Sequence::starts_short_branch(third_last)) {
        const bool jumps =
            processor.would_jump<third_last.operation, third_last.uses_accumulator>();
        if (const Turn turn = processor.perform_unless<second_last.operation>(jumps);
            turn != Turn::next) {
            return turn;
        }
        processor.pass_over();
        return processor.perform_unless<last.operation>(!jumps);
    } else {
        if constexpr (start != Sequence{}.key()) {
            if (const Turn turn = perform_sequence<start>(processor); turn != Turn::next) {
                return turn;
            }
        }
        return processor.perform<last.operation, last.uses_accumulator, last.feeds_next>();
    }
}

template <std::uint32_t key>
[[gnu::flatten]] void handle(const Op* op, Slot* frame, Slot accumulator, Caller* next_caller,
                             RegisterMachine& machine) {
    Processor processor({op, frame, accumulator, next_caller}, machine);
    const Turn turn = perform_sequence<key>(processor);
    const Registers& now = processor.registers();

    // Going on and jumping have a call each, so that each mostly leads to the same handler.
    if (turn == Turn::next) {
        SDTC_TAIL_CALL return handler_of(now.op)(now.op, now.frame, now.accumulator,
                                                 now.next_caller, machine);
    }
    if (turn != Turn::jump) {
        return fail_run(*now.op, now.frame, now.accumulator, turn, machine);
    }
    if (!SDTC_TAIL_CALLS_ARE_JUMPS && stack_pointer() < machine.stack_limit) [[unlikely]] {
        return unwind(now.op, now.frame, now.accumulator, now.next_caller, machine);
    }
    SDTC_TAIL_CALL return handler_of(now.op)(now.op, now.frame, now.accumulator, now.next_caller,
                                             machine);
}

template <std::size_t... numbers>
std::span<const void* const> handlers_for(std::index_sequence<numbers...> /*numbers*/) {
    static const void* const handlers[] = {
        reinterpret_cast<const void*>(&handle<sequences.elements[numbers].key()>)...};
    return handlers;
}

} // namespace

void execute(RegisterCode& code, RegisterMachine& machine) {
    thread(code, handlers_for(std::make_index_sequence<sequences.size>()),
           reinterpret_cast<const void*>(&stop_run));

    machine.stack_limit = stack_pointer() - max_piled_up_bytes;
    machine.resumption = machine.start_at(code.data());
    while (const std::optional<Registers> now = std::exchange(machine.resumption, std::nullopt)) {
        handler_of(now->op)(now->op, now->frame, now->accumulator, now->next_caller, machine);
    }
}

} // namespace sdtc::interpreter
