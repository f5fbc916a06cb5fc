/* Lookahead correction, from Denny, "PSLR(1)", 2010. Merged states and default reductions let a
 * parser reduce before it sees that the next token is wrong. So before the first reduction on a
 * token it tries the rest of them on the states alone, and runs no action unless a shift follows.
 */

/* For each rule, the row of gotos on its head. */
typedef struct yylr_gotos {
    yylr_base_type yylr_base;
    yylr_entry_type yydefault;
} yylr_gotos;

/* sdtc: gotos of the rules */

/* A trial leaves the parser's stack as it is. What it pushes goes onto a stack of its own, which
 * stands on the part of the parser's that it has not popped. */
typedef struct yylr_trial {
    const yy_state_t* yyunder;
    yy_state_t* yystates;
    yylr_index yycount;
    yylr_index yycapacity;
    yy_state_t yyfirst_states[20];
} yylr_trial;

static yylr_index yylr_trial_top(const yylr_trial* yyrun) {
    return yyrun->yycount > 0 ? yyrun->yystates[yyrun->yycount - 1] : *yyrun->yyunder;
}

static void yylr_end_trial(yylr_trial* yyrun) {
    if (yyrun->yystates != yyrun->yyfirst_states) {
        YYFREE(yyrun->yystates);
    }
}

/* Returns 0 if there is no room. */
static int yylr_trial_push(yylr_trial* yyrun, yylr_index yylr_entry) {
    if (yyrun->yycount >= YYMAXDEPTH) {
        YYDPRINTF((stderr, " (max size exceeded)\n"));
        return 0;
    }

    if (yyrun->yycount == yyrun->yycapacity) {
        const yylr_size_type yybytes =
            2 * YY_CAST(yylr_size_type, yyrun->yycount) * sizeof(yy_state_t);
        yy_state_t* const yylarger = YY_CAST(yy_state_t*, YYMALLOC(yybytes));
        yylr_index yyplace;
        if (!yylarger) {
            YYDPRINTF((stderr, " (realloc failed)\n"));
            return 0;
        }

        for (yyplace = 0; yyplace < yyrun->yycount; ++yyplace) {
            yylarger[yyplace] = yyrun->yystates[yyplace];
        }
        yylr_end_trial(yyrun);
        yyrun->yystates = yylarger;
        yyrun->yycapacity *= 2;
    }

    yyrun->yystates[yyrun->yycount++] = YY_CAST(yy_state_t, yylr_entry);
    return 1;
}

static int yylr_trial_run(yylr_trial* yyrun, yysymbol_kind_t yykind) {
    for (;;) {
        /* To be in a fused state is to reduce by its rule. */
        const yylr_index yytop = yylr_trial_top(yyrun);
        yylr_index yylr_entry =
            yytop >= YYFIRST_FUSED ? yytop + YYNRULES : yylr_action_on(&yylr_rows[yytop], yykind);
        int yyn;

        if (yylr_entry == YYERROR_ACTION) {
            YYDPRINTF((stderr, " Err\n"));
            return 0;
        }
        if (yylr_entry < YYACCEPT_ACTION) {
            YYDPRINTF((stderr, " S%d\n", yylr_state_numbers[yylr_entry]));
            return 1;
        }

        YYDPRINTF((stderr, " R%d", YY_CAST(int, yylr_entry - YYACCEPT_ACTION)));
        yyn = YYRULE_OF_REDUCTION(yylr_entry);
        yyrun->yycount -= yyr2[yyn];
        if (yyrun->yycount < 0) {
            yyrun->yyunder += yyrun->yycount;
            yyrun->yycount = 0;
        }

        yylr_entry = yylr_goto_from(yylr_trial_top(yyrun), yylr_gotos_of[yyn].yylr_base,
                                    yylr_gotos_of[yyn].yydefault);
        if (!yylr_trial_push(yyrun, yylr_entry)) {
            return YYENOMEM;
        }
        YYDPRINTF((stderr, " G%d", yylr_state_numbers[yylr_entry]));
    }
}

/* Whether a parser with `yyssp` on top of its stack would come to shift a token: 1, 0 or YYENOMEM.
 */
static int yylr_is_expected(const yy_state_t* yyssp, yysymbol_kind_t yykind) {
    yylr_trial yyrun;
    int yyanswer;

    YYDPRINTF((stderr, "LAC: checking lookahead %s:", yysymbol_name(yykind)));
    if (yykind == YYUNDEFINED_KIND) {
        YYDPRINTF((stderr, " Always Err\n"));
        return 0;
    }

    yyrun.yyunder = yyssp;
    yyrun.yystates = yyrun.yyfirst_states;
    yyrun.yycount = 0;
    yyrun.yycapacity = sizeof yyrun.yyfirst_states / sizeof(yy_state_t);

    yyanswer = yylr_trial_run(&yyrun, yykind);
    yylr_end_trial(&yyrun);
    return yyanswer;
}
