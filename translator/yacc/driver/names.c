/* The names of the symbols, by kind. */

#if YYLR_TRACE || YYNEEDS_NAMES
#  if YYTRANSLATED_NAMES && !defined N_
#    define N_(yywords) yywords
#  endif

/* sdtc: names */

YY_ATTRIBUTE_UNUSED static const char* yysymbol_name(yysymbol_kind_t yykind) {
#  if YYTRANSLATED_NAMES
    return yylr_is_translated[yykind] ? _(yytname[yykind]) : yytname[yykind];
#  else
    return yytname[yykind];
#  endif
}
#endif
