/* Adds the digits of standard input, as in 1+2+3. It uses nothing beyond POSIX Yacc. */

%{
#include <stdio.h>

int yylex(void);
void yyerror(const char* message);
%}

%token DIGIT

%%

input : sum             { printf("%d\n", $1); }
      ;
sum   : DIGIT
      | sum '+' DIGIT   { $$ = $1 + $3; }
      ;

%%

/* With APART, the scanner is in a file of its own, which needs the header. */
#ifndef APART
#include "sum_scanner.c"
#endif

void yyerror(const char* message) {
    puts(message);
}

int main(void) {
    return yyparse();
}
