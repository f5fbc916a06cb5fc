/* The scanner of sum.y. */

#include <stdio.h>

#ifdef APART
#include "sum.h"
#endif

int yylex(void) {
    const int next = getchar();
    if (next >= '0' && next <= '9') {
        yylval = next - '0';
        return DIGIT;
    }
    return next == EOF ? 0 : next;
}
