/* The end of a random Yacc file: the scanner, the reports of errors, and a program that parses each
 * line of its input. */

int invent_token(YYSTYPE* value) {
    const TokenRow* row = &token_rows[roll(sizeof token_rows / sizeof *token_rows)];
    set_value(value, row->is_real, fresh_value());
    return row->code;
}

/* A token of the input is the number of a row, or if negative, one of the odd codes. */
int yylex(SCANNER_PARAMETERS) {
    static const int odd_codes[] = {PREFIXED(error), PREFIXED(UNDEF), '?', 100000, -7};
    const int position = run.tokens_read++;
    TokenRow row = {0, 0};

    if (position < run.token_count && run.tokens[position] >= 0) {
        row = token_rows[run.tokens[position]];
    } else if (position < run.token_count) {
        row.code = odd_codes[-1 - run.tokens[position]];
    }

#if !IS_PURE
    YYSTYPE* value = &yylval;
#endif
    set_value(value, row.is_real, 100 + position);

#if HAS_LOCATIONS
#if !IS_PURE
    YYLTYPE* place = &yylloc;
#endif
    place->first_line = 1 + position / 3;
    place->first_column = 2 + 3 * position;
    place->last_line = 1 + (position + 1) / 3;
    place->last_column = place->first_column + position % 3;
#endif

    log_event("scan");
    see(row.code);
    SEE_PARAMETER();
    return row.code;
}

void yyerror(ERROR_PARAMETERS) {
    log_event("yyerror ");
    fputs(message, stderr);
    SEE_PARAMETER();

#if ERROR_HAS_LOCATION
    see_place(place);
#elif !IS_PURE
    see_place(&yylloc);
    see(yychar);
    see(ERROR_COUNT);
#endif
}

#if CAN_LIST_TOKENS
enum { MOST_KINDS = 6 };

void see_kinds(const yysymbol_kind_t* kinds, int count) {
    see(count);
    for (int index = 0; index < count; ++index) {
        fprintf(stderr, " %d=%s", (int)kinds[index], yysymbol_name(kinds[index]));
    }
}
#endif

#if HAS_CUSTOM_MESSAGES
static int yyreport_syntax_error(const yypcontext_t* context AND_PARAMETER) {
    yysymbol_kind_t kinds[MOST_KINDS];
    const int count = yypcontext_expected_tokens(context, kinds, MOST_KINDS);
    const int full_count = yypcontext_expected_tokens(context, NULL, 0);

    log_event("report");
    see(yypcontext_token(context));
    see(full_count);
    see_kinds(kinds, count);
    see_place(yypcontext_location(context));
    SEE_PARAMETER();
    return count < 0 || one_in(20) ? 2 : 0;
}
#endif

#if CAN_PUSH
static int push_token(yypstate* parser AND_PARAMETER) {
#if IS_PURE && HAS_LOCATIONS
    YYSTYPE value;
    YYLTYPE place;
    const int code = yylex(&value, &place AND_ARGUMENT);
    return yypush_parse(parser, code, &value, &place AND_ARGUMENT);
#elif IS_PURE
    YYSTYPE value;
    const int code = yylex(&value AND_ARGUMENT);
    return yypush_parse(parser, code, &value AND_ARGUMENT);
#else
    yychar = yylex(ARGUMENT);
    return yypush_parse(parser AND_ARGUMENT);
#endif
}

static int push_input(yypstate* parser AND_PARAMETER) {
    int status;

    while ((status = push_token(parser AND_ARGUMENT)) == YYPUSH_MORE) {
#if CAN_LIST_TOKENS
        if (one_in(5)) {
            yysymbol_kind_t kinds[MOST_KINDS];
            const int count = yypstate_expected_tokens(parser, kinds, MOST_KINDS);
            log_event("expects");
            see_kinds(kinds, count);
        }
#endif
    }
    return status;
}
#endif

static int parse_input(int* calls) {
    (void)calls;
#if CAN_PULL
    if (!CAN_PUSH || one_in(2)) {
        return yyparse(ARGUMENT);
    }
#endif

    int status = 2;
#if CAN_PUSH
    yypstate* parser = yypstate_new();
    if (parser != NULL) {
        status = push_input(parser AND_ARGUMENT);

        /* A parser that has finished can start again. */
        if (run.memory_ends < 0 && one_in(4)) {
            log_event("again after");
            see(status);
            run.tokens_read = 0;
            status = push_input(parser AND_ARGUMENT);
        }
        yypstate_delete(parser);
    }
#endif
    return status;
}

int main(void) {
    static char buffer[1 << 16];
    setvbuf(stderr, buffer, _IOFBF, sizeof buffer);
#if HAS_TRACE
    yydebug = 1;
#endif

    while (read_input()) {
        int calls = 0;
        const int status = parse_input(&calls);

        /* A form feed ends the log of an input. */
        fprintf(stderr, "\nstatus %d\nblocks left %d\n\f", status, run.blocks);
        fflush(stderr);
    }
    return 0;
}
