// Work on the methods of a large program, shared between processors.
#pragma once

#include "sdtc/runtime/bytecode/program.hpp"

#include <cstddef>
#include <functional>
#include <vector>

namespace sdtc::bytecode {

/// The methods from `first` up to but not including `end`.
struct Share {
    std::size_t first = 0;
    std::size_t end = 0;
};

/// In order, and about equal in instructions. A small program is one share.
std::vector<Share> share_out(const Program& program);

/// Calls `work` with each number below `count`, on as many threads as is useful. If some throw, the
/// exception of the lowest comes out, just as it would without threads.
void in_parallel(std::size_t count, const std::function<void(std::size_t)>& work);

/// Calls `work` with the index of each method, and with the shares in parallel.
void for_each_method(const Program& program, const std::function<void(std::size_t)>& work);

} // namespace sdtc::bytecode
