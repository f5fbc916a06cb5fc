#include "sdtc/runtime/interpreter/interpreter.hpp"

#include "sdtc/runtime/bytecode/verifier.hpp"
#include "sdtc/runtime/interpreter/dispatch.hpp"
#include "sdtc/runtime/interpreter/hoisting.hpp"
#include "sdtc/runtime/interpreter/translation.hpp"
#include "sdtc/runtime/stack/stack_engine.hpp"

namespace sdtc::interpreter {

Outcome run(const bytecode::Program& program, Stream& stream, const Settings& settings) {
#ifdef SDTC_NO_TUNED_INTERPRETER
    return run_stack_engine(program, stream, settings);
#else
    if (settings.needs_steps()) {
        return run_stack_engine(program, stream, settings);
    }

    std::vector<bytecode::Flow> flows = verify(program);
    const std::optional<bytecode::Program> hoisted = hoist_invariants(program, flows);
    if (hoisted) {
        flows = verify(*hoisted);
    }

    const bytecode::Program& best = hoisted ? *hoisted : program;
    RegisterMachine machine(best, flows, stream, settings);
    RegisterCode code = translate(best, flows, machine.strings());

    try {
        execute(code, machine);
    } catch (Failure& failure) {
        return machine.finish(std::move(failure));
    }
    return machine.finish(std::nullopt);
#endif
}

} // namespace sdtc::interpreter
