// The standard library's threads serve on every system that has any.

#include "sdtc/system/system.hpp"

#include <algorithm>
#include <future>
#include <thread>

#ifdef __linux__
#include <sched.h>
#endif

namespace sdtc::os {
namespace {

/// A future from std::async keeps the work's exception, and its destructor waits.
class AsyncThread final : public Thread {
public:
    explicit AsyncThread(std::function<void()> work)
        : result_(std::async(std::launch::async, std::move(work))) {}

    void join() override { result_.get(); }

private:
    std::future<void> result_;
};

} // namespace

std::size_t processor_count() {
#ifdef __linux__
    // The standard library also counts those that this process may not use.
    if (cpu_set_t allowed; sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return static_cast<std::size_t>(CPU_COUNT(&allowed));
    }
#endif
    return std::max(1U, std::thread::hardware_concurrency());
}

std::unique_ptr<Thread> Thread::start(std::function<void()> work) {
    try {
        return std::make_unique<AsyncThread>(std::move(work));
    } catch (const std::system_error&) {
        return nullptr;
    }
}

} // namespace sdtc::os
