#include "grammar.hpp"
#include "read_file.h"

int main(int argc, char** argv) {
    std::size_t size = 0;
    const char* text = read_file(argv[argc - 1], &size);

    long reductions = 0;
    grammar::Scanner scanner(text, size);
    grammar::parse(scanner, [&reductions](std::uint32_t /*rule*/) { ++reductions; });
    printf("%ld\n", reductions);
}
