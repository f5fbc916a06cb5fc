// Shows a run to an Observer.
#pragma once

#include "sdtc/runtime/bytecode/flow.hpp"
#include "sdtc/runtime/interpreter/console.hpp"
#include "sdtc/runtime/interpreter/heap.hpp"
#include "sdtc/runtime/interpreter/observer.hpp"

#include <vector>

namespace sdtc::interpreter {

/// It stands between the console and the real device, to see the output.
class Watcher final : public Device {
public:
    Watcher(const bytecode::Program& program, const std::vector<bytecode::Flow>& flows,
            Observer& observer, Device& device)
        : program_(program), flows_(flows), observer_(observer), device_(device) {}

    /// Adds the stack and the locals to `step`, and shows it. Every step must come here.
    void show(Step step, const Slot* frame);

    std::size_t read(std::span<char> buffer) override { return device_.read(buffer); }
    void write(std::string_view bytes) override;

private:
    const bytecode::Program& program_;
    const std::vector<bytecode::Flow>& flows_;
    Observer& observer_;
    Device& device_;

    /// Slots carry no types, so these follow the stores, for each call that is under way.
    std::vector<std::vector<bytecode::Type>> local_types_;
    std::vector<Value> values_;
};

} // namespace sdtc::interpreter
