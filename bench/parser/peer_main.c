#include "read_file.h"

long reductions = 0;

int parse_buffer(char* text, size_t size);

void yyerror(const char* message) {
    fprintf(stderr, "%s\n", message);
}

int main(int argc, char** argv) {
    size_t size = 0;
    char* text = read_file(argv[argc - 1], &size);

    const int status = parse_buffer(text, size);
    printf("%ld\n", reductions);
    return status;
}
