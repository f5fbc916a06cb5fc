#include "sdtc/runtime/bytecode/parallel.hpp"

#include "sdtc/system/system.hpp"

#include <algorithm>
#include <atomic>
#include <exception>

namespace sdtc::bytecode {
namespace {

/// Less work than this is done before a thread has started.
constexpr std::size_t least_share = 50'000;

/// With several, a thread that is slower than the others holds them up only briefly.
constexpr std::size_t shares_per_thread = 16;

std::size_t thread_count() {
    constexpr std::size_t most = 8;
    return std::min(os::processor_count(), most);
}

} // namespace

std::vector<Share> share_out(const Program& program) {
    std::size_t total = 0;
    for (const Method& method : program.methods) {
        total += method.code.size();
    }

    std::size_t count = total / least_share;
    if (count > 1) {
        count = std::min(count, shares_per_thread * thread_count());
    }

    std::vector<Share> shares(1);
    std::size_t given = 0;
    for (std::size_t i = 0; i < program.methods.size(); ++i) {
        if (shares.size() < count &&
            std::uint64_t{given} * count >= std::uint64_t{total} * shares.size()) {
            shares.push_back({i, i});
        }
        given += program.methods[i].code.size();
        ++shares.back().end;
    }
    return shares;
}

void in_parallel(std::size_t count, const std::function<void(std::size_t)>& work) {
    std::atomic<std::size_t> next = 0;
    std::vector<std::exception_ptr> failures(count);
    const auto take_work = [&] {
        for (std::size_t number = next++; number < count; number = next++) {
            try {
                work(number);
            } catch (...) {
                failures[number] = std::current_exception();
                next = count;
            }
        }
    };

    // This thread takes its part, which is all of the work if no other can be had.
    std::vector<std::unique_ptr<os::Thread>> others;
    while (others.size() + 1 < count && others.size() + 1 < thread_count()) {
        others.push_back(os::Thread::start(take_work));
    }
    take_work();
    others.clear();

    for (const std::exception_ptr& failure : failures) {
        if (failure) {
            std::rethrow_exception(failure);
        }
    }
}

void for_each_method(const Program& program, const std::function<void(std::size_t)>& work) {
    const std::vector<Share> shares = share_out(program);
    in_parallel(shares.size(), [&](std::size_t share) {
        for (std::size_t i = shares[share].first; i < shares[share].end; ++i) {
            work(i);
        }
    });
}

} // namespace sdtc::bytecode
