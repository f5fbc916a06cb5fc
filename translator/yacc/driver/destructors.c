/* Runs the %destructor of a symbol that the parser throws away. `yytitle` tells the trace why. */
static void yydestruct(const char* yytitle, yysymbol_kind_t yykind,
                       YYSTYPE* yyvaluep YY_AND_LOCATION(YYLTYPE* yylocationp) YY_AND_PARAMETERS) {
    YY_USE(yytitle);
    YY_USE(yyvaluep);
    YY_IF_LOCATIONS(YY_USE(yylocationp));
    YY_USE_PARAMETERS;
    YY_SYMBOL_PRINT(yytitle, yykind, yyvaluep, yylocationp);

    switch (YY_CAST(int, yykind)) {
    /* sdtc: destructors */
    default:
        break;
    }
}

#define YY_DESTRUCT_LOOKAHEAD(yytitle)                                                             \
  yydestruct(yytitle, YYTRANSLATE(yychar), &yylval YY_AND_LOCATION(&yylloc) YY_AND_ARGUMENTS)

#define YY_DESTRUCT_TOP(yytitle)                                                                   \
  yydestruct(yytitle, YYSYMBOL_OF_STATE(*yyssp), yyvsp YY_AND_LOCATION(yylsp) YY_AND_ARGUMENTS)
