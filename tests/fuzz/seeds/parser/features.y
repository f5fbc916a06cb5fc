%require "3.2"
%code top { /* top */ }
%code requires { typedef int place; }
%define api.pure full
%define api.prefix {z}
%define api.push-pull both
%define api.value.type union
%define parse.error detailed
%define parse.lac full
%param {int* depth /* so far */} {char name[2]}
%initial-action { @$.first_line = 0; $<int>$ = 1; }
%token END 0 _("the end") <int> NUM 0x120 "number" <char*> TEXT
%left '+' '\n'
%nonassoc "<"
%nterm <int> sum dash-ed
%destructor { free($$); } <char*> TEXT
%printer { f($$, @$); } <*> <>
#line 40 "other.y"
%%
sum[all]: sum[a] '+' <int>{ $$ = $0; }[mid] sum[b] %prec "<" %expect 0 { $all = $a + $mid + $[b]; }
   | dash-ed { $$ = $[dash-ed] + $<int>-1 + @1.first_line; }
   | error { yyerrok; }
   ;
dash-ed: %empty { $$ = '$'; } | "number" ;
%%
int main(void) { return 0; }
