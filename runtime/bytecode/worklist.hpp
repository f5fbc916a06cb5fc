// The blocks that a data-flow analysis has yet to visit.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <queue>
#include <vector>

namespace sdtc::bytecode {

/// A set of blocks that gives up its earliest first. One sweep through the method finds most of
/// them. Only those that are added behind the sweep, by a loop, need a priority queue.
class Worklist {
public:
    explicit Worklist(std::size_t block_count = 0) : is_waiting_(block_count) {}

    void add(std::uint32_t block) {
        if (block < sweep_ && is_waiting_[block] == 0) {
            behind_.push(block);
        }
        is_waiting_[block] = 1;
    }

    std::optional<std::uint32_t> take() {
        if (!behind_.empty()) {
            const std::uint32_t block = behind_.top();
            behind_.pop();
            return taken(block);
        }

        while (sweep_ < is_waiting_.size()) {
            if (const std::uint32_t block = sweep_++; is_waiting_[block] != 0) {
                return taken(block);
            }
        }
        return std::nullopt;
    }

private:
    std::uint32_t taken(std::uint32_t block) {
        is_waiting_[block] = 0;
        return block;
    }

    std::vector<std::uint8_t> is_waiting_;
    std::uint32_t sweep_ = 0;
    std::priority_queue<std::uint32_t, std::vector<std::uint32_t>, std::greater<>> behind_;
};

} // namespace sdtc::bytecode
