/* What the actions, destructors and printers of a random Yacc file call. */

#if HAS_PARAMETER
#define AND_PARAMETER , int* calls
#define ARGUMENT calls
#define AND_ARGUMENT , calls
#define SEE_PARAMETER() see(++*calls)
#else
#define AND_PARAMETER
#define ARGUMENT
#define AND_ARGUMENT
#define SEE_PARAMETER() ((void)0)
#endif

#if IS_PURE && HAS_LOCATIONS
#define SCANNER_PARAMETERS YYSTYPE *value, YYLTYPE *place AND_PARAMETER
#elif IS_PURE
#define SCANNER_PARAMETERS YYSTYPE* value AND_PARAMETER
#elif HAS_PARAMETER
#define SCANNER_PARAMETERS int* calls
#else
#define SCANNER_PARAMETERS void
#endif

#if ERROR_HAS_LOCATION && HAS_PARAMETER
#define ERROR_PARAMETERS YYLTYPE *place, int *calls, const char *message
#elif ERROR_HAS_LOCATION
#define ERROR_PARAMETERS YYLTYPE *place, const char *message
#elif HAS_PARAMETER
#define ERROR_PARAMETERS int *calls, const char *message
#else
#define ERROR_PARAMETERS const char* message
#endif

typedef struct {
    int code;
    int is_real;
} TokenRow;

int yylex(SCANNER_PARAMETERS);
void yyerror(ERROR_PARAMETERS);

/* Chooses a token of the grammar, and returns its code. */
int invent_token(YYSTYPE* value);

static void set_value(YYSTYPE* value, int is_real, int whole) {
    const double real = whole;

    memset(value, 0, sizeof *value);
    if (is_real && sizeof *value == sizeof real) {
        memcpy(value, &real, sizeof *value);
    } else {
        memcpy(value, &whole, sizeof whole);
    }
}

#if HAS_LOCATIONS
void see_place(const YYLTYPE* place) {
    fprintf(stderr, " @%d.%d-%d.%d", place->first_line, place->first_column, place->last_line,
            place->last_column);
}
#else
#define see_place(place) ((void)0)
#endif

/* With LAC and more than simple messages, Bison counts an error of %nonassoc twice. */
#ifdef BISON_MISCOUNTS
#define ERROR_COUNT (yynerrs != 0)
#else
#define ERROR_COUNT yynerrs
#endif

#define START() (log_event("start"), SEE_PARAMETER())

#define DESTROY(number, value, place)                                                              \
    (log_event("destroy"), see(number), see(value), see_place(place), SEE_PARAMETER())

#define PRINT(number, value, place)                                                                \
    (fprintf(yyo, "printer %d", number), see(value), see_place(place), SEE_PARAMETER())

void log_action(int number, int is_recovering, int lookahead, int error_count) {
    log_event(is_recovering ? "recovering action" : "action");
    fprintf(stderr, " %d, yychar %d, yynerrs %d:", number, lookahead, error_count);
}

#define ENTER(number)                                                                              \
    do {                                                                                           \
        log_action(number, YYRECOVERING(), yychar, ERROR_COUNT);                                   \
        SEE_PARAMETER();                                                                           \
        if (run.events > EVENT_BUDGET) {                                                           \
            YYABORT;                                                                               \
        }                                                                                          \
    } while (0)

/* Bison's YYBACKUP pops the body but keeps its length. If the parse ends before the next reduction,
 * that many symbols are popped again, even below the stack. So for Bison the body goes first. */
#ifdef MADE_BY_BISON
#define BEFORE_BACKUP()                                                                            \
    if (yychar == PREFIXED(EMPTY)) {                                                               \
        YYPOPSTACK(yylen);                                                                         \
        yylen = 0;                                                                                 \
    }
#else
#define BEFORE_BACKUP()
#endif

#define BACK_UP()                                                                                  \
    do {                                                                                           \
        YYSTYPE invented;                                                                          \
        const int code = invent_token(&invented);                                                  \
        log_event("back up");                                                                      \
        BEFORE_BACKUP();                                                                           \
        YYBACKUP(code, invented);                                                                  \
    } while (0)
