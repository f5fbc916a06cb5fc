/* The inner parser of two_parsers.c. Its values have another type than those of lists.y. */

%define api.prefix {halves_}
%define api.value.type {double}
%define parse.trace
%locations

%code provides {
int halves_lex(void);
void halves_error(const char* message);
}

%code {
#include <stdio.h>
}

%token NUMBER

%%

half : NUMBER   { printf("half %g at %d\n", $1 / 2, @1.first_line); }
     ;
