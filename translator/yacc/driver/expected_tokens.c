/* What can be known of a syntax error: the token, its place, and the tokens that could have come.
 */

#if !YYLAC
/* Without lookahead correction, only the state on top is asked, and its default is passed over. */
static int yylr_is_expected(const yy_state_t* yyssp, yysymbol_kind_t yykind) {
    const yylr_row* const yyfrom = &yylr_rows[*yyssp];
    const yylr_index yylr_entry = yylr_action_on(yyfrom, yykind);
    return yylr_entry != YYERROR_ACTION && yylr_entry != yyfrom->yydefault;
}
#endif

/* Stores the kinds of the expected tokens, and returns their number: 0 if there is no room for them
 * all, or YYENOMEM. With no array it only counts. */
static int yylr_list_expected(const yy_state_t* yyssp, yysymbol_kind_t yykinds[], int yyroom) {
    int yycount = 0;
    int yynumber;

    for (yynumber = 0; yynumber < YYNTOKENS; ++yynumber) {
        const yysymbol_kind_t yykind = YY_CAST(yysymbol_kind_t, yynumber);
        const int yyanswer = yykind != YYERROR_KIND && yykind != YYUNDEFINED_KIND
                                 ? yylr_is_expected(yyssp, yykind)
                                 : 0;

        if (yyanswer == YYENOMEM) {
            return YYENOMEM;
        }
        if (yyanswer && yykinds) {
            if (yycount == yyroom) {
                return 0;
            }
            yykinds[yycount] = yykind;
        }
        yycount += yyanswer;
    }

    if (yycount == 0 && yykinds && yyroom > 0) {
        yykinds[0] = YYNO_KIND;
    }
    return yycount;
}

typedef struct yypcontext_t {
    const yy_state_t* yyssp;
    yysymbol_kind_t yytoken;
#if YYLOCATIONS
    YYLTYPE* yylocation;
#endif
} yypcontext_t;

YY_ATTRIBUTE_UNUSED static yysymbol_kind_t yypcontext_token(const yypcontext_t* yycontext) {
    return yycontext->yytoken;
}

#if YYLOCATIONS
YY_ATTRIBUTE_UNUSED static YYLTYPE* yypcontext_location(const yypcontext_t* yycontext) {
    return yycontext->yylocation;
}
#endif

YY_ATTRIBUTE_UNUSED static int yypcontext_expected_tokens(const yypcontext_t* yycontext,
                                                          yysymbol_kind_t yykinds[], int yyroom) {
    return yylr_list_expected(yycontext->yyssp, yykinds, yyroom);
}

#if YYCUSTOM_MESSAGES
/* The grammar's epilogue defines it. */
static int yyreport_syntax_error(const yypcontext_t* yycontext YY_AND_PARAMETERS);
#endif
