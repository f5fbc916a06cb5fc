#include "sdtc/runtime/interpreter/interpreter.hpp"

#include "sdtc/runtime/bytecode/verifier.hpp"
#include "sdtc/runtime/interpreter/dispatch.hpp"
#include "sdtc/runtime/interpreter/translation.hpp"

namespace sdtc::interpreter {

Outcome run(const bytecode::Program& program, Device& device, const Settings& settings) {
    const std::vector<bytecode::Flow> flows = verify(program);
    Machine machine(program, flows, device, settings);

    Stepping stepping = settings.max_steps ? Stepping::count : Stepping::nothing;
    if (settings.observer != nullptr) {
        stepping = Stepping::show;
    }
    RegisterCode code = translate(program, flows, machine.strings(), stepping);

    try {
        execute(code, machine);
    } catch (Failure& failure) {
        return machine.finish(std::move(failure));
    }
    return machine.finish(std::nullopt);
}

} // namespace sdtc::interpreter
