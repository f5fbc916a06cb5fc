# The toolchain of the preset `windows`: MinGW-w64 for x86-64.

set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR x86_64)

# Debian has two variants, and only the one for POSIX has std::thread. Others have only that one.
set(mingw x86_64-w64-mingw32)
find_program(CMAKE_C_COMPILER NAMES ${mingw}-gcc-posix ${mingw}-gcc REQUIRED)
find_program(CMAKE_CXX_COMPILER NAMES ${mingw}-g++-posix ${mingw}-g++ REQUIRED)

# Unoptimised, a whole library in one unit has more sections than a plain object file can hold.
set(CMAKE_CXX_FLAGS_INIT -Wa,-mbig-obj)

# These tools are slow to read an object with many sections, so an archive gets its index only once.
set(CMAKE_RANLIB true CACHE FILEPATH "ar has made the index")

# The limits on nesting reckon with Linux's 8 MB of stack. Threads get as much as the program does.
# Without the time of linking, the same source gives the same file.
set(CMAKE_EXE_LINKER_FLAGS_INIT "-static -s -Wl,--stack,8388608 -Wl,--no-insert-timestamp")
