/* The LR table.
 *
 * An entry is a number, and these are its ranges:
 *
 *     below YYFIRST_FUSED    shift, or go to, the state of this number
 *     below YYACCEPT_ACTION  the same, for a state that only reduces. It needs no row, since its
 *                            number tells the rule
 *     YYACCEPT_ACTION        accept
 *     below YYERROR_ACTION   reduce; again the number tells the rule
 *     YYERROR_ACTION         error
 *
 * Rules count from 1 here, which is the rule for $accept. */
#define YYACCEPT_ACTION (YYFIRST_FUSED + YYNRULES)
#define YYERROR_ACTION (YYACCEPT_ACTION + YYNRULES)
#define YYRULE_OF_FUSED(yylr_entry) YY_CAST(int, (yylr_entry) - (YYFIRST_FUSED - 1))
#define YYRULE_OF_REDUCTION(yylr_entry) YY_CAST(int, (yylr_entry) - (YYACCEPT_ACTION - 1))

/* Most of the table is errors, or repeats one reduction, so only the exceptions get cells. All the
 * rows lie in one array, each moved along by its base until it fits between the others' cells
 * (Tarjan and Yao, "Storing a sparse table", 1979). A cell keeps its column, which tells whose it
 * is. */
typedef struct yylr_cell {
    yylr_column_type yylr_column;
    yylr_entry_type yylr_entry;
} yylr_cell;

/* A state's row, with a column for each token. With base 0 it has no cells, and the parser acts
 * without reading a token. Long rows are much alike, since they list keywords, so a row may keep
 * only what differs from a model. */
typedef struct yylr_row {
    yylr_base_type yylr_base;
#if YYMODELS
    yylr_base_type yymodel;
#endif
    yylr_entry_type yydefault;
} yylr_row;

/* sdtc: tables */

/* A scanner returns a token's code, and the table knows it by its kind. */
#define YYNO_CODE (-2)
#define YYNO_KIND YY_CAST(yysymbol_kind_t, -2)
#define YYERROR_KIND YY_CAST(yysymbol_kind_t, 1)
#define YYUNDEFINED_KIND YY_CAST(yysymbol_kind_t, 2)
#define YYIS_CODE(yycode) (YY_CAST(unsigned, yycode) <= YYMAXUTOK)
#define YYTRANSLATE(yycode)                                                                        \
  (YYIS_CODE(yycode) ? YY_CAST(yysymbol_kind_t, YYKIND_OF_CODE(yycode)) : YYUNDEFINED_KIND)

static YY_INLINE yylr_index yylr_action_on(const yylr_row* yyfrom, yylr_index yykind) {
    const yylr_cell* yyfound = &yylr_cells[yyfrom->yylr_base + yykind];
    if (yyfound->yylr_column == yykind) {
        return yyfound->yylr_entry;
    }

#if YYMODELS
    yyfound = &yylr_cells[yyfrom->yymodel + yykind];
    if (yyfound->yylr_column == yykind) {
        return yyfound->yylr_entry;
    }
#endif
    return yyfrom->yydefault;
}

/* The gotos on a nonterminal are a row too, with a column for each state. */
static YY_INLINE yylr_index yylr_goto_from(yylr_index yyfrom, yylr_index yylr_base,
                                           yylr_index yydefault) {
    const yylr_cell* const yyfound = &yylr_cells[yylr_base + yyfrom];
    return yyfound->yylr_column == yyfrom ? yyfound->yylr_entry : yydefault;
}

/* Every way into a state is over the same symbol. */
#define YYSYMBOL_OF_STATE(yylr_entry) YY_CAST(yysymbol_kind_t, yylr_symbols_of_states[yylr_entry])
