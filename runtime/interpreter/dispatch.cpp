// Direct threading: each Op holds the address of its handler, and each handler ends in a jump to
// the next. The processor then predicts each of these jumps on its own.
#include "sdtc/runtime/interpreter/dispatch.hpp"

#include "sdtc/runtime/interpreter/operations.hpp"

namespace sdtc::interpreter {

#define SDTC_PERFORM(name, source)                                                                 \
    if (processor.name(processor.left_from_##source())) {                                          \
        goto* processor.op->handler;                                                               \
    }

#define SDTC_HANDLERS(name)                                                                        \
    name##_slot : SDTC_PERFORM(name, slot) goto* processor.op->handler;                            \
    name##_accumulator : SDTC_PERFORM(name, accumulator) goto* processor.op->handler;

#define SDTC_ADDRESSES(name) {&&name##_slot, &&name##_accumulator},

[[gnu::flatten]] void execute(RegisterCode& code, Machine& machine) {
    static const void* const handlers[][2] = {SDTC_OPERATIONS(SDTC_ADDRESSES){&&stop, &&stop}};
    for (Op& op : code) {
        op.handler =
            handlers[static_cast<int>(op.kind.operation)][op.kind.uses_accumulator ? 1 : 0];
    }

    const std::span<Caller> callers = machine.callers();
    Processor processor{code.data(),    machine.first_frame(),           0,
                        callers.data(), callers.data() + callers.size(), machine};
    goto* processor.op->handler;

    SDTC_OPERATIONS(SDTC_HANDLERS)
stop:;
}

} // namespace sdtc::interpreter
