/* What an action can use, apart from its values: $$ is yyval, and $1 to $n end at yyvsp[0]. In the
 * same way @$ is yyloc, and the body's locations end at yylsp[0]. */

#define YYACCEPT goto yyaccepted
#define YYABORT goto yyaborted
#define YYNOMEM goto yyexhausted
#define YYERROR goto yyerror_in_action

/* After an error the parser reports no other until it has shifted three tokens. yyerrstatus counts
 * them down. */
#define YYRECOVERING() (yyerrstatus != 0)
#define yyerrok (yyerrstatus = 0)
#define yyclearin (yychar = YYNO_CODE)

/* Drops the rule's body, and makes a token the lookahead. */
#define YYBACKUP(yycode, yyvalue)                                                                  \
  do {                                                                                             \
    if (yychar != YYNO_CODE) {                                                                     \
      YY_CALL_ERROR(YY_("syntax error: cannot back up"));                                          \
      YYERROR;                                                                                     \
    }                                                                                              \
    yychar = (yycode);                                                                             \
    yylval = (yyvalue);                                                                            \
    goto yybacked_up;                                                                              \
  } while (0)

#define YYERRCODE YYUNDEFINED_CODE

/* The lookahead token, with its value and location, and the number of errors. A pure parser has
 * them as local variables. */
#if !YYPURE
int yychar;
YYSTYPE yylval;
#  if YYLOCATIONS
YYLTYPE yylloc YY_AT_THE_START;
#  endif
int yynerrs;
#endif
