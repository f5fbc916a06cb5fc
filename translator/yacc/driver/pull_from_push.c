/* With both interfaces, the pull parser is a loop that pushes what the scanner gives. */

int yypull_parse(yypstate* yyps YY_AND_PARAMETERS) {
    int yystatus;
#if YYPURE
    static YYSTYPE yylr_no_value;
    YYSTYPE yylval = yylr_no_value;
#  if YYLOCATIONS
    static YYLTYPE yylr_start YY_AT_THE_START;
    YYLTYPE yylloc = yylr_start;
#  endif
#endif

    if (!yyps) {
        return yyparse(YY_ARGUMENTS);
    }

    do {
#if YYPURE
        const int yychar = YY_CALL_LEX();
        yystatus = yypush_parse(yyps, yychar, &yylval YY_AND_LOCATION(&yylloc) YY_AND_ARGUMENTS);
#else
        yychar = YY_CALL_LEX();
        yystatus = yypush_parse(yyps YY_AND_ARGUMENTS);
#endif
    } while (yystatus == YYPUSH_MORE);
    return yystatus;
}

int yyparse(YY_PARAMETERS) {
    yypstate* const yyps = yypstate_new();
    int yystatus = 2;

    if (yyps) {
        yystatus = yypull_parse(yyps YY_AND_ARGUMENTS);
        yypstate_delete(yyps);
    } else {
#if YYPURE && YYLOCATIONS
        static YYLTYPE yylr_start YY_AT_THE_START;
        YYLTYPE yylloc = yylr_start;
        YY_USE(&yylloc);
#elif !YYPURE
        if (yylr_has_instance) {
            return yystatus;
        }
#endif
        YY_CALL_ERROR(YY_("memory exhausted"));
    }
    return yystatus;
}
