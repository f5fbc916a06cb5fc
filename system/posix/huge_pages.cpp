// Linux gives huge pages to a range that has been marked for them. This marks the part of the heap
// that glibc's malloc will hand out next. With another C library it does nothing.

#include "sdtc/system/system.hpp"

#include <cstdint>
#include <cstdlib>
#include <utility>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#include <sys/stat.h>
#endif

namespace sdtc::os {

void prefer_huge_pages_for([[maybe_unused]] const std::string& path) {
#ifdef __GLIBC__
    constexpr std::size_t huge_page = std::size_t{2} << 20U;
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
        std::free(block);
    }

    // What does not fit there is mapped as usual, so that it is given back when it is freed.
    constexpr int usual_mapping_limit = 65536;
    mallopt(M_MMAP_MAX, usual_mapping_limit);
#endif
}

} // namespace sdtc::os
