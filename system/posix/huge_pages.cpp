// Linux gives huge pages to a range that has been marked for them. This marks the part of the heap
// that glibc's malloc will hand out next. With another C library it does nothing.

#include "sdtc/system/system.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <utility>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#include <sys/stat.h>
#endif

namespace sdtc::os {

#ifdef __GLIBC__
namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20U;

/// Has the system clear these pages now, on another processor, and not when each is first written.
/// Their contents stay as they are.
void fault_in_ahead([[maybe_unused]] char* pages, [[maybe_unused]] std::size_t size) {
#ifdef MADV_POPULATE_WRITE
    // The work may need far less than was expected.
    constexpr std::size_t most = std::size_t{256} << 20U;

    static std::unique_ptr<Thread> thread;
    thread = Thread::start([pages, end = std::min(size, most)] {
        for (std::size_t at = 0; at + huge_page <= end; at += huge_page) {
            if (madvise(pages + at, huge_page, MADV_POPULATE_WRITE) != 0) {
                return;
            }
        }
    });
#endif
}

} // namespace
#endif

void prefer_huge_pages_for([[maybe_unused]] const std::string& path,
                           [[maybe_unused]] std::size_t expected_growth) {
#ifdef __GLIBC__
    constexpr std::size_t bytes_per_source_byte = 32;

    struct stat status {};
    if (stat(path.c_str(), &status) != 0 || std::cmp_less(status.st_size, huge_page) ||
        std::cmp_greater(status.st_size, SIZE_MAX / bytes_per_source_byte)) {
        return;
    }
    const std::size_t size = static_cast<std::size_t>(status.st_size) * bytes_per_source_byte;

    // A block that is freed at the top of the heap stays there, untouched, and keeps the advice.
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, -1);
    if (char* block = static_cast<char*>(std::malloc(size))) {
        const std::size_t skipped = huge_page - reinterpret_cast<std::uintptr_t>(block) % huge_page;
        madvise(block + skipped, size - skipped - huge_page, MADV_HUGEPAGE);
        if (expected_growth > 1 && processor_count() > 1) {
            const std::size_t growth = std::min(expected_growth, bytes_per_source_byte / 2);
            fault_in_ahead(block + skipped, static_cast<std::size_t>(status.st_size) * growth);
        }
        std::free(block);
    }

    // What does not fit there is mapped as usual, so that it is given back when it is freed.
    constexpr int usual_mapping_limit = 65536;
    mallopt(M_MMAP_MAX, usual_mapping_limit);
#endif
}

} // namespace sdtc::os
