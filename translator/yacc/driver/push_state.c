/* A push parser returns whenever it needs a token, and keeps here what it needs to go on. */
struct yypstate {
    yylr_stacks yylr_stack;
    yylr_index yyheight;
    int yyerrstatus;
    int yynerrs;
    int yyis_waiting;
};

#if !YYPURE
/* An impure parser has global variables, so there can be only one. */
static int yylr_has_instance;
#endif

yypstate* yypstate_new(void) {
    yypstate* yyps;
#if !YYPURE
    if (yylr_has_instance) {
        return YY_NULLPTR;
    }
#endif

    yyps = YY_CAST(yypstate*, YYMALLOC(sizeof(yypstate)));
    if (yyps) {
        yylr_start_stacks(&yyps->yylr_stack);
        yyps->yyheight = 0;
        yyps->yyerrstatus = 0;
        yyps->yynerrs = 0;
        yyps->yyis_waiting = 0;
#if !YYPURE
        yylr_has_instance = 1;
#endif
    }
    return yyps;
}

void yypstate_delete(yypstate* yyps) {
    if (yyps) {
        YY_FREE_STACKS(&yyps->yylr_stack);
        YYFREE(yyps);
#if !YYPURE
        yylr_has_instance = 0;
#endif
    }
}

YY_ATTRIBUTE_UNUSED static int yypstate_expected_tokens(const yypstate* yyps,
                                                        yysymbol_kind_t yykinds[], int yyroom) {
    return yylr_list_expected(yyps->yylr_stack.yystates + yyps->yyheight, yykinds, yyroom);
}
