/* The LR parser: Algorithm 4.44 of Aho, Lam, Sethi and Ullman, "Compilers", 2nd edition, with
 * Yacc's recovery from errors (4.9.4). It returns 0 if it accepts, 1 if it gives up, and 2 if it
 * has no memory left.
 *
 * The actions must be inside this function, since they jump to its labels and use its variables. So
 * its steps are labels too: enter a state, choose an action, then shift or reduce. */

#if YYLAC
/* The trial of a token holds until the token is shifted or replaced. */
#  define YY_FORGET_TRIAL(yyreason)                                                                \
    do {                                                                                           \
      if (yylr_tried != YYNO_CODE) {                                                               \
        YYDPRINTF((stderr, "LAC: initial context discarded due to " yyreason "\n"));               \
      }                                                                                            \
      yylr_tried = YYNO_CODE;                                                                      \
    } while (0)
#else
#  define YY_FORGET_TRIAL(yyreason) ((void)0)
#endif

/* Each rule's case ends with the length of its body and the row of gotos on its head. As constants
 * in the code, they let the processor go on to the next step without waiting for a table. */
#define YY_REDUCED(yylength, yygoto_base, yydefault_goto)                                          \
  yylen = (yylength);                                                                              \
  yylr_base = (yygoto_base);                                                                       \
  yylr_entry = (yydefault_goto);                                                                   \
  break

#if !YYPUSH
int yyparse(YY_PARAMETERS)
#elif YYPURE
int yypush_parse(yypstate* yyps, int yypushed_char,
                 const YYSTYPE* yypushed_val YY_AND_LOCATION(YYLTYPE* yypushed_loc)
                     YY_AND_PARAMETERS)
#else
int yypush_parse(yypstate* yyps YY_AND_PARAMETERS)
#endif
{
#if YYPURE
    static YYSTYPE yylr_no_value;
    int yychar = YYNO_CODE;
    YYSTYPE yylval = yylr_no_value;
#  if YYLOCATIONS
    static YYLTYPE yylr_start YY_AT_THE_START;
    YYLTYPE yylloc = yylr_start;
#  endif
    int yynerrs = 0;
#elif YYPUSH
    const int yypushed_char = yychar;
    const YYSTYPE yypushed_value = yylval;
    const YYSTYPE* const yypushed_val = &yypushed_value;
#  if YYLOCATIONS
    YYLTYPE yypushed_location = yylloc;
    YYLTYPE* const yypushed_loc = &yypushed_location;
#  endif
#endif

#if YYPUSH
    yylr_stacks* const yylr_stack = &yyps->yylr_stack;
    int yylr_has_pushed_token = 1;
#else
    yylr_stacks yylr_stack[1];
#endif
    yy_state_t* yyssp;
    yy_state_t* yylr_last_place;
    YYSTYPE* yyvsp;
    YYSTYPE yyval;
#if YYLOCATIONS
    YYLTYPE* yylsp;
    YYLTYPE yyloc;

    /* The body for YYLLOC_DEFAULT that gives `error` its location: it starts with what the recovery
     * pops last, and ends with the lookahead. */
    YYLTYPE yylr_error_span[3];
#endif
#if YYLAC
    int yylr_tried = YYNO_CODE;
#endif

    yylr_index yylr_entry = 0; /* an entry of the table */
    yylr_index yytoken = 0;    /* the lookahead's kind */
    yylr_index yylr_base = 0;  /* that of a row of gotos */
    int yyn = 0;               /* the rule being reduced, */
    int yylen = 0;             /* and the length of its body, which belongs to its action */
    int yyerrstatus = 0;
    int yyresult;

#if YYPUSH
    YY_SET_HEIGHT(yyps->yyheight);
    if (yyps->yyis_waiting) {
        yyerrstatus = yyps->yyerrstatus;
#  if YYPURE
        yynerrs = yyps->yynerrs;
#  endif
        yylr_entry = *yyssp;
        goto yyread;
    }
    yynerrs = 0;
#else
    yylr_start_stacks(yylr_stack);
    YY_SET_HEIGHT(0);
#endif

    YYDPRINTF((stderr, "Starting parse\n"));
    yychar = YYNO_CODE;
    /* sdtc: initial actions */
#if YYLOCATIONS && YYPUSH
    *yylsp = yypushed_loc ? *yypushed_loc : yylloc;
#elif YYLOCATIONS
    *yylsp = yylloc;
#endif

yyenter:
    /* The symbol is on the stack, and yylr_entry is the state that it leads to. */
    *yyssp = YY_CAST(yy_state_t, yylr_entry);
    YYDPRINTF((stderr, "Entering state %d\n", yylr_state_numbers[yylr_entry]));
    YY_TRACE_STACK();

    if (YY_SELDOM(yyssp >= yylr_last_place)) {
        const yylr_index yyheight = yyssp - yylr_stack->yystates;
#if defined yyoverflow
        /* The grammar has its own way to move the stacks. */
#  define YY_BYTES_IN(yymember) ((yyheight + 1) * YY_CAST(yylr_index, sizeof *yylr_stack->yymember))
#  if YYLOCATIONS
        yyoverflow(YY_("memory exhausted"), &yylr_stack->yystates, YY_BYTES_IN(yystates),
                   &yylr_stack->yyvalues, YY_BYTES_IN(yyvalues), &yylr_stack->yylocations,
                   YY_BYTES_IN(yylocations), &yylr_stack->yycapacity);
#  else
        yyoverflow(YY_("memory exhausted"), &yylr_stack->yystates, YY_BYTES_IN(yystates),
                   &yylr_stack->yyvalues, YY_BYTES_IN(yyvalues), &yylr_stack->yycapacity);
#  endif
#elif YYSTACKS_CAN_GROW
        if (!yylr_grow_stacks(yylr_stack YY_AND_ARGUMENTS)) {
            YYNOMEM;
        }
#else
        YYNOMEM;
#endif
        YY_SET_HEIGHT(yyheight);
        YYDPRINTF((stderr, "Stack size increased to %ld\n", YY_CAST(long, yylr_stack->yycapacity)));
        if (yyssp >= yylr_last_place) {
            YYABORT;
        }
    }

    if (yylr_entry >= YYFIRST_FUSED) {
        yyn = YYRULE_OF_FUSED(yylr_entry);
        goto yyreduce;
    }

yychoose:
    /* A token is read only if the action depends on it. Interactive programs rely on that, and so
     * do actions that tell the scanner what comes next. */
    if (yylr_rows[yylr_entry].yylr_base == 0) {
        yylr_entry = yylr_rows[yylr_entry].yydefault;
        goto yyact_without_shift;
    }

    if (yychar == YYNO_CODE) {
#if YYPUSH
        if (!yylr_has_pushed_token) {
            YYDPRINTF((stderr, "Return for a new token:\n"));
            yyresult = YYPUSH_MORE;
            goto yyreturn;
        }

    yyread:
        YYDPRINTF((stderr, "Reading a token\n"));
        yylr_has_pushed_token = 0;
        yychar = yypushed_char;
        if (yypushed_val) {
            yylval = *yypushed_val;
        }
#  if YYLOCATIONS
        if (yypushed_loc) {
            yylloc = *yypushed_loc;
        }
#  endif
#else
        YYDPRINTF((stderr, "Reading a token\n"));
        yychar = YY_CALL_LEX();
#endif

        /* The scanner has reported an error itself, and asks only for the recovery. */
        if (YY_SELDOM(yychar == YYERROR_CODE)) {
            yychar = YYUNDEFINED_CODE;
            YY_IF_LOCATIONS(yylr_error_span[1] = yylloc);
            goto yyrecover;
        }
    }

    if (YY_SELDOM(!YYIS_CODE(yychar))) {
        yychar = yychar < 0 ? 0 : yychar;
        yytoken = YYTRANSLATE(yychar);
    } else {
        yytoken = YYKIND_OF_CODE(yychar);
    }
    if (yychar == 0) {
        YYDPRINTF((stderr, "Now at end of input.\n"));
    } else {
        YY_SYMBOL_PRINT("Next token is", yytoken, &yylval, &yylloc);
    }

    yylr_entry = yylr_action_on(&yylr_rows[yylr_entry], yytoken);
    if (yylr_entry < YYACCEPT_ACTION) {
        YY_SYMBOL_PRINT("Shifting", yytoken, &yylval, &yylloc);
        ++yyssp;
        *++yyvsp = yylval;
        YY_IF_LOCATIONS(*++yylsp = yylloc);

        yychar = YYNO_CODE;
        if (YY_SELDOM(yyerrstatus != 0)) {
            --yyerrstatus;
        }
        YY_FORGET_TRIAL("shift");
        goto yyenter;
    }

#if YYLAC
    /* The error of a %nonassoc is certain. It gets a trial only along with those for a message. */
    if (yylr_entry == YYERROR_ACTION && yylr_rows[*yyssp].yydefault != YYERROR_ACTION &&
        (yyerrstatus != 0 || YYLONG_MESSAGES + YYCUSTOM_MESSAGES == 0)) {
        goto yysyntax_error;
    }
    if (yylr_tried == YYNO_CODE) {
        const yysymbol_kind_t yykind = YY_CAST(yysymbol_kind_t, yytoken);
        int yyanswer;

        YYDPRINTF((stderr, "LAC: initial context established for %s\n", yysymbol_name(yykind)));
        yylr_tried = yychar;
        yyanswer = yylr_is_expected(yyssp, yykind);
        if (yyanswer == YYENOMEM) {
            YYNOMEM;
        }
        yylr_entry = yyanswer ? yylr_entry : YYERROR_ACTION;
    }
#endif

yyact_without_shift:
    yyn = YYRULE_OF_REDUCTION(yylr_entry);
    if (YY_SELDOM(yyn <= 1 || yyn > YYNRULES)) {
        if (yylr_entry == YYACCEPT_ACTION) {
            YYACCEPT;
        }
        goto yysyntax_error;
    }

yyreduce:
    /* $$ starts as $1, which is all that a rule without an action does. */
    yylen = yyr2[yyn];
    yyval = yyvsp[1 - yylen];
#if YYLOCATIONS
    YYLLOC_DEFAULT(yyloc, (yylsp - yylen), yylen);
    yylr_error_span[1] = yyloc;
#endif
    YY_IF_TRACING(yylr_trace_reduction(yyn, yyssp, yyvsp YY_AND_LOCATION(yylsp) YY_AND_ARGUMENTS));

    switch (yyn) {
    /* sdtc: actions */
    default:
        YY_CANNOT_HAPPEN;
    }

#if YYLAC
    if (yychar != yylr_tried) {
        YY_FORGET_TRIAL("yychar change");
    }
#endif
    YY_SYMBOL_PRINT("-> $$ =", yyr1[yyn], &yyval, &yyloc);
    YYPOPSTACK(yylen - 1);
    yylen = 0;
    *yyvsp = yyval;
    YY_IF_LOCATIONS(*yylsp = yyloc);

    yylr_entry = yylr_goto_from(yyssp[-1], yylr_base, yylr_entry);
    goto yyenter;

yybacked_up:
    YYPOPSTACK(yylen);
    yylen = 0;
    YY_FORGET_TRIAL("YYBACKUP");
    yylr_entry = *yyssp;
    goto yychoose;

yysyntax_error:
    if (yyerrstatus == 0) {
#if YYCUSTOM_MESSAGES || YYLONG_MESSAGES
        yypcontext_t yycontext;
        yycontext.yyssp = yyssp;
        yycontext.yytoken = yychar == YYNO_CODE ? YYNO_KIND : YYTRANSLATE(yychar);
        YY_IF_LOCATIONS(yycontext.yylocation = &yylloc);
#endif
        ++yynerrs;

#if YYCUSTOM_MESSAGES
        yyresult = yyreport_syntax_error(&yycontext YY_AND_ARGUMENTS);
#elif YYLONG_MESSAGES
        {
            yylr_message yymsg;
            const char* yywords;

            yyresult = yylr_compose_message(&yymsg, &yycontext YY_AND_ARGUMENTS);
            yywords = yymsg.yywords ? yymsg.yywords : YY_("syntax error");
            YY_CALL_ERROR(yywords);
            if (yymsg.yywords && yymsg.yywords != yymsg.yyroom) {
                YYFREE(yymsg.yywords);
            }
        }
#else
        yyresult = 0;
        YY_CALL_ERROR(YY_("syntax error"));
#endif
        if (yyresult == YYENOMEM || yyresult == 2) {
            YYNOMEM;
        }
    }
    YY_IF_LOCATIONS(yylr_error_span[1] = yylloc);

    /* Nothing has been shifted since the last error, so this token is of no use. */
    if (yyerrstatus == 3 && yychar == 0) {
        YYABORT;
    }
    if (yyerrstatus == 3 && yychar > 0) {
        YY_DESTRUCT_LOOKAHEAD("Error: discarding");
        yychar = YYNO_CODE;
    }
    goto yyrecover;

yyerror_in_action:
    ++yynerrs;
    YYPOPSTACK(yylen);
    yylen = 0;
    YY_TRACE_STACK();

yyrecover:
    /* Pop to a state that can shift `error`, and shift it. */
    yyerrstatus = 3;
    while ((yylr_entry = yylr_action_on(&yylr_rows[*yyssp], YYERROR_KIND)) >= YYACCEPT_ACTION) {
        if (yyssp == yylr_stack->yystates) {
            YYABORT;
        }
        YY_IF_LOCATIONS(yylr_error_span[1] = *yylsp);
        YY_DESTRUCT_TOP("Error: popping");
        YYPOPSTACK(1);
        YY_TRACE_STACK();
    }

    YY_FORGET_TRIAL("error recovery");
    ++yyssp;
    *++yyvsp = yylval;
#if YYLOCATIONS
    yylr_error_span[2] = yylloc;
    ++yylsp;
    YYLLOC_DEFAULT(*yylsp, yylr_error_span, 2);
#endif
    YY_SYMBOL_PRINT("Shifting", YYERROR_KIND, yyvsp, yylsp);
    goto yyenter;

    /* A compiler would warn of these labels, in a grammar that has no use for them. */
    goto yybacked_up;
    goto yyerror_in_action;

yyexhausted:
    YY_CALL_ERROR(YY_("memory exhausted"));
    yyresult = 2;
    goto yyclean_up;

yyaborted:
    yyresult = 1;
    goto yyclean_up;

yyaccepted:
    yyresult = 0;

yyclean_up:
    if (yychar != YYNO_CODE) {
        YY_DESTRUCT_LOOKAHEAD("Cleanup: discarding lookahead");
    }
    YYPOPSTACK(yylen);
    YY_TRACE_STACK();
    while (yyssp != yylr_stack->yystates) {
        YY_DESTRUCT_TOP("Cleanup: popping");
        YYPOPSTACK(1);
    }

#if YYPUSH
yyreturn:
    yyps->yyheight = yyssp - yylr_stack->yystates;
    yyps->yyerrstatus = yyerrstatus;
    yyps->yynerrs = yynerrs;
    yyps->yyis_waiting = yyresult == YYPUSH_MORE;
#else
    YY_USE(yynerrs);
    YY_FREE_STACKS(yylr_stack);
#endif
    return yyresult;
}
