// Finds a path that explains an error of the verifier.
//
// The verifier merges what it knows wherever paths join. So it can tell that a local is not set on
// some path, but not on which. This file searches backwards from the faulty block, breadth first,
// until it meets the start of the method or a store of the wrong type. Breadth first gives the path
// with the fewest blocks, which is the easiest one to follow.
#include "sdtc/runtime/bytecode/fault_path.hpp"

#include <fmt/core.h>

namespace sdtc::bytecode {
namespace {

/// A breadth-first search against the direction of the jumps.
class BackwardSearch {
public:
    BackwardSearch(const Method& method, const Flow& flow, std::uint32_t goal)
        : method_(method), flow_(flow), goal_(goal), predecessors_(flow.blocks.size()),
          towards_goal_(flow.blocks.size(), unseen) {
        for (std::uint32_t block = 0; block < flow.blocks.size(); ++block) {
            if (!flow.blocks[block].is_reached) {
                continue;
            }
            const std::uint32_t end = flow.blocks[block].end;
            for (std::uint32_t at = flow.blocks[block].first; at < end; ++at) {
                if (is_jump(method.code[at].opcode)) {
                    predecessors_[flow.target_of(method.code[at])].push_back(block);
                }
            }
            const Instruction& last = method.code[end - 1];
            if (falls_through(last.opcode) && block + 1 < flow.blocks.size()) {
                predecessors_[block + 1].push_back(block);
            }
        }
    }

    void look_before(std::uint32_t block) {
        for (const std::uint32_t predecessor : predecessors_[block]) {
            if (towards_goal_[predecessor] == unseen) {
                towards_goal_[predecessor] = block;
                queue_.push_back(predecessor);
            }
        }
    }

    std::optional<std::uint32_t> next() {
        return visited_ < queue_.size() ? std::optional(queue_[visited_++]) : std::nullopt;
    }

    /// The jumps on the way to the goal from the end of `block`, which next() must have given.
    Path path_from(std::uint32_t block) const {
        Path path;
        do {
            const std::uint32_t from = block;
            block = towards_goal_[block];
            if (const std::optional<Turn> turn = turn_between(from, block)) {
                path.push_back(*turn);
            }
        } while (block != goal_);
        return path;
    }

private:
    static constexpr std::uint32_t unseen = UINT32_MAX;

    /// A block that ends in a switch has several jumps.
    std::optional<Turn> turn_between(std::uint32_t from, std::uint32_t to) const {
        std::optional<Turn> turn;
        for (std::uint32_t at = flow_.blocks[from].first; at < flow_.blocks[from].end; ++at) {
            if (is_jump(method_.code[at].opcode) && !(turn && turn->is_taken)) {
                turn = Turn{at, flow_.target_of(method_.code[at]) == to};
            }
        }
        return turn;
    }

    const Method& method_;
    const Flow& flow_;
    std::uint32_t goal_;
    std::vector<std::vector<std::uint32_t>> predecessors_;
    std::vector<std::uint32_t> towards_goal_;
    std::vector<std::uint32_t> queue_;
    std::size_t visited_ = 0;
};

std::optional<std::uint32_t> last_store(const Method& method, std::int32_t slot,
                                        std::uint32_t first, std::uint32_t end) {
    for (std::uint32_t i = end; i > first; --i) {
        const Instruction& instruction = method.code[i - 1];
        if (is_store(instruction.opcode) && instruction.operand == slot) {
            return i - 1;
        }
    }
    return std::nullopt;
}

} // namespace

Path path_to_block(const Method& method, const Flow& flow, std::uint32_t block) {
    if (block == 0) {
        return {};
    }
    BackwardSearch search(method, flow, block);
    search.look_before(block);
    while (const std::optional<std::uint32_t> earlier = search.next()) {
        search.look_before(*earlier);
    }
    return search.path_from(0);
}

Fault explain_local(const Method& method, const Flow& flow, std::uint32_t block,
                    std::uint32_t instruction) {
    const std::int32_t slot = method.code[instruction].operand;
    const Opcode opcode = method.code[instruction].opcode;
    const auto parameter = static_cast<std::size_t>(slot);
    const Type at_start =
        parameter < method.parameters.size() ? on_stack(method.parameters[parameter]) : Type::none;

    Fault fault{.kind = Fault::Kind::local, .instruction = instruction};
    Type other_path = Type::none;

    // Whether a path on which the local holds `type` is one to blame.
    const auto blame = [&](Type type) {
        if (type == Type::none) {
            fault.message = fmt::format("local {} is not set", slot);
        } else if (!can_load(opcode, type)) {
            fault.message = fmt::format("local {} holds {}, not {},", slot, type_in_words(type),
                                        opcode == Opcode::aload   ? "a reference"
                                        : opcode == Opcode::fload ? "a float"
                                                                  : "an int");
        } else if (other_path != Type::none && common_type(other_path, type) == Type::none) {
            fault.message = fmt::format("local {} holds {} on one path, but {}", slot,
                                        type_in_words(other_path), type_in_words(type));
        }
        other_path = type;
        return !fault.message.empty();
    };

    BackwardSearch search(method, flow, block);

    // The last store before `end` decides what the local holds. If the block has none, the search
    // goes on to the block's predecessors.
    const auto is_to_blame = [&](std::uint32_t index, std::uint32_t end) {
        fault.store = last_store(method, slot, flow.blocks[index].first, end);
        if (fault.store) {
            // A store that the verifier has yet to check has no type.
            const Type stored = flow.operand_type(*fault.store);
            return stored != Type::none && blame(stored);
        }
        search.look_before(index);
        return index == 0 && blame(at_start);
    };

    if (is_to_blame(block, instruction)) {
        return fault;
    }
    while (const std::optional<std::uint32_t> earlier = search.next()) {
        if (is_to_blame(*earlier, flow.blocks[*earlier].end)) {
            fault.path = search.path_from(*earlier);
            return fault;
        }
    }

    // The stores agree, so what differs is whether the <init> of the stored object has run.
    fault.store.reset();
    fault.message = fmt::format("local {} holds an object whose <init> may not have run", slot);
    return fault;
}

} // namespace sdtc::bytecode
