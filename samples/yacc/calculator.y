/* A calculator with the variables a to z. Each line is an expression or an assignment.
 *
 *     make
 *     printf 'r = 2\n3.14 * r ^ 2\n' | ./calculator
 *
 * The tokens come from scanner.l. The file calculator.output shows the parser's states. */

%code {
#include <math.h>
#include <stdio.h>

static double variables[26];
static int error_count;
}

/* This goes into calculator.tab.h, so that the scanner sees it too. */
%code provides {
int yylex(void);
void yyerror(const char* message);
void report(YYLTYPE place, const char* message);
}

/* Each symbol has a place in the input: @1 is that of $1. */
%locations

/* Messages say what came and what could have come. LAC makes that list exact. */
%define parse.error detailed
%define parse.lac full

%union {
    double number;
    int variable; /* 0 for a, 1 for b, ... */
}

/* The words in quotes are what messages call the tokens. */
%token <number> NUMBER "number"
%token <variable> VARIABLE "variable"
%token NEWLINE "end of line"
%type <number> expr

/* The grammar of expr is ambiguous. These lines settle it: a later one binds tighter. */
%left '+' '-'
%left '*' '/'
%precedence NEGATION
%right '^'

%%

lines : %empty
      | lines line
      ;

line  : NEWLINE
      | expr NEWLINE                { printf("%g\n", $1); }
      | VARIABLE '=' expr NEWLINE   { variables[$1] = $3; }

      /* After an error, skip the rest of the line. yyerrok lets the next error be reported. */
      | error NEWLINE               { yyerrok; }
      ;

expr  : NUMBER
      | VARIABLE                    { $$ = variables[$1]; }
      | expr '+' expr               { $$ = $1 + $3; }
      | expr '-' expr               { $$ = $1 - $3; }
      | expr '*' expr               { $$ = $1 * $3; }
      | expr '/' expr               {
                                        if ($3 == 0) {
                                            report(@3, "division by zero");
                                            YYERROR; /* recover as from a syntax error */
                                        }
                                        $$ = $1 / $3;
                                    }
      | expr '^' expr               { $$ = pow($1, $3); }
      | '-' expr %prec NEGATION     { $$ = -$2; }
      | '(' expr ')'                { $$ = $2; }
      ;

%%

void report(YYLTYPE place, const char* message) {
    fprintf(stderr, "%d:%d: %s\n", place.first_line, place.first_column, message);
    ++error_count;
}

/* The parser calls this at a syntax error. yylloc is the place of the token that it cannot use. */
void yyerror(const char* message) {
    report(yylloc, message);
}

int main(void) {
    return yyparse() != 0 || error_count > 0;
}
