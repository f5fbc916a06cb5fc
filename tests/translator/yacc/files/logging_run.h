/* The top of a random Yacc file: one input, the log of its parse, and the parser's memory. The log
 * goes to standard error, so that a trace falls into place in it. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* After so many events, actions abort the parse. After far more, the parser is out of control. */
enum { EVENT_BUDGET = 400, EVENT_LIMIT = 100000, MOST_TOKENS = 10000 };

/* An input is a line with the first four members. */
static struct {
    unsigned luck;   /* the seed of the actions' choices; with 0 they take no chance */
    int memory_ends; /* after how many tokens YYMALLOC fails, or -1 */
    int token_count;
    int tokens[MOST_TOKENS];

    int tokens_read;
    int events;
    int blocks;
} run;

static int read_input(void) {
    if (scanf("%u %d %d", &run.luck, &run.memory_ends, &run.token_count) != 3) {
        return 0;
    }
    for (int index = 0; index < run.token_count; ++index) {
        if (index == MOST_TOKENS || scanf("%d", &run.tokens[index]) != 1) {
            abort();
        }
    }

    run.tokens_read = 0;
    run.events = 0;
    return 1;
}

static void log_event(const char* name) {
    fprintf(stderr, "\n%s", name);
    if (++run.events > EVENT_LIMIT) {
        exit(3);
    }
}

void see(double value) {
    fprintf(stderr, " %.0f", value);
}

int fresh_value(void) {
    return 1000 + run.events;
}

unsigned roll(unsigned limit) {
    run.luck = run.luck * 1664525U + 1013904223U;
    return (run.luck >> 16) % limit;
}

int one_in(unsigned count) {
    return run.luck != 0 && roll(count) == 0;
}

#define YYMALLOC take_block
void* take_block(size_t size) {
    if (run.memory_ends >= 0 && run.tokens_read >= run.memory_ends) {
        return NULL;
    }
    ++run.blocks;
    return malloc(size);
}

#define YYFREE give_block_back
void give_block_back(void* block) {
    --run.blocks;
    free(block);
}

#if HAS_OWN_LOCATION_RULE
/* Every location of the body counts, and so does the one below an empty body. */
#define YYLLOC_DEFAULT(result, body, length)                                                       \
    do {                                                                                           \
        (result) = YYRHSLOC(body, (length) != 0);                                                  \
        for (int part = 1; part <= (length); ++part) {                                             \
            (result).last_line =                                                                   \
                ((result).last_line * 3 + YYRHSLOC(body, part).last_column) % 997;                 \
        }                                                                                          \
        (result).last_column = ((result).last_column + (length) + 1) % 997;                        \
    } while (0)
#endif
