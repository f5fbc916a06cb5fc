/* The outer parser of two_parsers.c. For each item it runs the parser of halves.y. */

%define api.prefix {lists_}
%define parse.trace
%locations

%code provides {
int lists_lex(void);
void lists_error(const char* message);
}

%code {
#include "halves.tab.h"

#include <stdio.h>
}

%union { int count; }
%token <count> ITEM

%%

list : %empty
     | list ITEM   { printf("item %d at %d\n", $2, @2.first_line); halves_parse(); }
     ;
