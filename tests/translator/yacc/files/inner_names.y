/* Uses names that Bison's manual hardly mentions, and that real grammars rely on. */
%{
#include <stdio.h>
#include <string.h>

int yylex(void);
void yyerror(const char* message);

static size_t shout(char* buffer, const char* name);
#define yytnamerr shout

#define YYLLOC_DEFAULT(head, body, count) ((head) = (count) ? YYRHSLOC(body, count) : -1)

/* The stacks move once, into arrays of the program's own. */
#define YYINITDEPTH 4
#define MOVE(stack, bytes, array) (memcpy(array, *(stack), (size_t)(bytes)), *(stack) = (void*)(array))
#define yyoverflow(message, states, state_bytes, values, value_bytes, places, place_bytes, size) \
    do { \
        static long room[3][8]; \
        if (*(size) == 8) { \
            puts(message); \
            return 2; \
        } \
        MOVE(states, state_bytes, room[0]); \
        MOVE(values, value_bytes, room[1]); \
        MOVE(places, place_bytes, room[2]); \
        *(size) = 8; \
    } while (0)
%}

%locations
%define api.location.type {int}
%define parse.error verbose
%token WORD "word"

%%

text : nest         { printf("%d at %d\n", yyvsp[0], yyloc); } ;
nest : '(' nest ')' { yyval = yyvsp[-1] + 1; printf("%s of %d\n", yytname[yyr1[yyn]], yylen); }
     | WORD
     ;

%%

static const char* next;

int yylex(void) {
    yylval = 100;
    ++yylloc;
    return *next == 'w' ? (++next, WORD) : *next == '?' ? (++next, YYERRCODE) : *next++;
}

void yyerror(const char* message) {
    puts(message);
}

static size_t shout(char* buffer, const char* name) {
    return buffer ? (size_t)sprintf(buffer, "%s!", name) : strlen(name) + 1;
}

int main(void) {
    const char* inputs[] = {"w", "((((w))))", "(w?", "()", "((((((((w))))))))"};
    for (int i = 0; i < 5; ++i) {
        next = inputs[i];
        printf("status %d\n", yyparse());
    }
    return 0;
}
