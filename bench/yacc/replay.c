/* Runs a parser on sentences that are already tokens, so that its scanner costs next to nothing.
 *
 *     replay FILE PASSES
 *
 * The file has the tokens' codes as ints, with a 0 after each sentence. The output is the number of
 * sentences accepted and a digest of the actions, on which two parsers must agree. */
#include <stdio.h>
#include <stdlib.h>

enum { max_tokens = 1 << 22 };

int yyparse(void);
extern int yylval;

unsigned digest;
static int tokens[max_tokens];
static const int* next;

int yylex(void) {
    yylval = *next;
    return *next == 0 ? 0 : *next++;
}

void yyerror(const char* message) {
    (void)message;
}

int main(int argc, char** argv) {
    FILE* file = argc == 3 ? fopen(argv[1], "rb") : NULL;
    if (file == NULL) {
        return 2;
    }
    const int* end = tokens + fread(tokens, sizeof(int), max_tokens - 1, file);
    fclose(file);

    long accepted = 0;
    for (long pass = strtol(argv[2], NULL, 10); pass > 0; --pass) {
        for (next = tokens; next < end; ++next) {
            accepted += yyparse() == 0;
            while (*next != 0) {
                ++next;
            }
        }
    }
    printf("%ld %u\n", accepted, digest);
    return 0;
}
