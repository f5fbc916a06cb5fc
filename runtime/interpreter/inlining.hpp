// Decides which calls are replaced by the code of their callee.
#pragma once

#include "sdtc/runtime/bytecode/flow.hpp"
#include "sdtc/runtime/interpreter/stale_slots.hpp"

#include <optional>
#include <vector>

namespace sdtc::interpreter {

/// What becomes of a block of the callee.
enum class Inlined : std::uint8_t {
    not_at_all,
    as_copy,
    as_call, ///< the method is called after all, and goes on from this block
};

struct InliningPlan {
    std::vector<Inlined> blocks;

    /// By parameter: whether the copied blocks assign to it.
    std::vector<bool> is_assigned;
};

class Inliner {
public:
    Inliner(const bytecode::Program& program, const std::vector<bytecode::Flow>& flows,
            const StaleSlots& stale);

    /// For one call of the method. Null if that is to stay a call.
    const InliningPlan* take_plan(std::uint32_t callee);

    /// Whether a call that this method makes can be one too many.
    bool may_be_too_deep(std::uint32_t caller) const { return may_be_too_deep_[caller]; }

private:
    const bytecode::Program& program_;
    std::vector<std::optional<InliningPlan>> plans_;
    std::vector<bool> may_be_too_deep_;
    std::size_t allowance_;
};

} // namespace sdtc::interpreter
