/* The trace of a parse, which a program switches on with yydebug. It shows the states by the
 * numbers that they have in the report of -v. */

#if YYLR_TRACE
#  ifndef YYFPRINTF
#    include <stdio.h>
#    define YYFPRINTF fprintf
#  endif

int yydebug;

#  define YY_IF_TRACING(yystatement)                                                               \
    do {                                                                                           \
      if (yydebug) {                                                                               \
        yystatement;                                                                               \
      }                                                                                            \
    } while (0)

/* sdtc: tables of the trace */

#  if YYLOCATIONS && !defined YYLOCATION_PRINT
#    if defined YY_LOCATION_PRINT
#      define YYLOCATION_PRINT(yyo, yylocation) YY_LOCATION_PRINT(yyo, *(yylocation))
#    elif YYPLAIN_LOCATIONS
#      define YYLOCATION_PRINT yylr_trace_location
#      define YY_LOCATION_PRINT(yyo, yylocation) yylr_trace_location(yyo, &(yylocation))

/* "3.5-9", or "3.5-4.2". A negative part is left out, and the last column is that after the end. */
static int yylr_trace_location(FILE* yyo, const YYLTYPE* yyplace) {
    const int yyend = yyplace->last_column == 0 ? 0 : yyplace->last_column - 1;
    const int yyhas_lines = yyplace->last_line >= 0 && yyplace->first_line < yyplace->last_line;
    int yywritten = 0;

    if (yyplace->first_line >= 0) {
        yywritten += YYFPRINTF(yyo, yyplace->first_column >= 0 ? "%d.%d" : "%d",
                               yyplace->first_line, yyplace->first_column);
    }
    if (yyhas_lines) {
        yywritten += YYFPRINTF(yyo, yyend >= 0 ? "-%d.%d" : "-%d", yyplace->last_line, yyend);
    } else if (yyplace->last_line >= 0 && yyend >= 0 && yyplace->first_column < yyend) {
        yywritten += YYFPRINTF(yyo, "-%d", yyend);
    }
    return yywritten;
}
#    else
#      define YYLOCATION_PRINT(yyo, yylocation) YY_USE(yylocation)
#    endif
#  endif

/* Runs the symbol's %printer. */
static void yylr_print_value(FILE* yyo, yysymbol_kind_t yykind,
                             const YYSTYPE* yyvaluep YY_AND_LOCATION(const YYLTYPE* yylocationp)
                                 YY_AND_PARAMETERS) {
    FILE* const yyoutput = yyo;
    YY_USE(yyoutput);
    YY_USE(yyvaluep);
    YY_IF_LOCATIONS(YY_USE(yylocationp));
    YY_USE_PARAMETERS;

    /* sdtc: code pre-printer */
    switch (YY_CAST(int, yykind)) {
    /* sdtc: printers */
    default:
        break;
    }
    /* sdtc: code post-printer */
}

static void yylr_trace_symbol(const char* yytitle, yysymbol_kind_t yykind,
                              const YYSTYPE* yyvaluep YY_AND_LOCATION(const YYLTYPE* yylocationp)
                                  YY_AND_PARAMETERS) {
    YYFPRINTF(stderr, "%s %s %s (", yytitle, yykind < YYNTOKENS ? "token" : "nterm",
              yysymbol_name(yykind));
#  if YYLOCATIONS
    YYLOCATION_PRINT(stderr, yylocationp);
    YYFPRINTF(stderr, ": ");
#  endif
    yylr_print_value(stderr, yykind, yyvaluep YY_AND_LOCATION(yylocationp) YY_AND_ARGUMENTS);
    YYFPRINTF(stderr, ")\n");
}

static void yylr_trace_stack(const yy_state_t* yybottom, const yy_state_t* yytop) {
    const yy_state_t* yyeach;

    YYFPRINTF(stderr, "Stack now");
    for (yyeach = yybottom; yyeach <= yytop; ++yyeach) {
        YYFPRINTF(stderr, " %d", yylr_state_numbers[*yyeach]);
    }
    YYFPRINTF(stderr, "\n");
}

static void yylr_trace_reduction(int yyn, const yy_state_t* yyssp,
                                 const YYSTYPE* yyvsp YY_AND_LOCATION(const YYLTYPE* yylsp)
                                     YY_AND_PARAMETERS) {
    const int yylength = yyr2[yyn];
    int yyplace;

    YYFPRINTF(stderr, "Reducing stack by rule %d (line %d):\n", yyn - 1,
              YY_CAST(int, yyrline[yyn]));
    for (yyplace = 1 - yylength; yyplace <= 0; ++yyplace) {
        YYFPRINTF(stderr, "   $%d", yyplace + yylength);
        yylr_trace_symbol(" =", YYSYMBOL_OF_STATE(yyssp[yyplace]),
                          &yyvsp[yyplace] YY_AND_LOCATION(&yylsp[yyplace]) YY_AND_ARGUMENTS);
    }
}
#else
#  define YY_IF_TRACING(yystatement) ((void)0)
#endif

#define YYDPRINTF(yyarguments) YY_IF_TRACING(YYFPRINTF yyarguments)

#define YY_SYMBOL_PRINT(yytitle, yykind, yyvalue, yylocation)                                      \
  YY_IF_TRACING(yylr_trace_symbol(yytitle, YY_CAST(yysymbol_kind_t, yykind),                       \
                                  yyvalue YY_AND_LOCATION(yylocation) YY_AND_ARGUMENTS))
