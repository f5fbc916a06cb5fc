/* The scanner of calculator.y, for flex. It returns a token's code, and leaves the token's value
 * in yylval and its place in yylloc. */

%option noyywrap noinput nounput

%{
#include "calculator.tab.h"

#include <stdlib.h>

static int line = 1;
static int column = 1;

/* flex runs this before each action. */
#define YY_USER_ACTION                           \
    yylloc.first_line = yylloc.last_line = line; \
    yylloc.first_column = column;                \
    column += yyleng;                            \
    yylloc.last_column = column;
%}

%%

[0-9]+("."[0-9]+)?  { yylval.number = atof(yytext); return NUMBER; }
[a-z]               { yylval.variable = yytext[0] - 'a'; return VARIABLE; }
[-+*/^()=]          { return yytext[0]; }
\n                  { ++line; column = 1; return NEWLINE; }
[ \t\r]+            { /* skip blanks */ }

    /* YYerror makes the parser recover, with no message of its own. */
.                   { report(yylloc, "unknown character"); return YYerror; }
