/* One program with the parsers of lists.y and halves.y, and a scanner for each. */

#include "halves.tab.h"
#include "lists.tab.h"

#include <stdio.h>

static int items;

int lists_lex(void) {
    const LISTS_STYPE value = {++items};

    lists_lval = value;
    lists_lloc.first_line = items;
    return items <= 3 ? ITEM : LISTS_EOF;
}

/* Gives the number of the item once, but none for the third. */
int halves_lex(void) {
    static int given;
    const HALVES_STYPE value = items;

    if (given == items || items == 3) {
        return HALVES_EOF;
    }
    given = items;
    halves_lval = value;
    halves_lloc.first_line = 10 * items;
    return NUMBER;
}

void lists_error(const char* message) {
    printf("lists: %s\n", message);
}

void halves_error(const char* message) {
    printf("halves: %s\n", message);
}

int main(void) {
    lists_debug = 0;
    halves_debug = 0;
    printf("status %d\n", lists_parse());
    return 0;
}
