/* Messages such as "syntax error, unexpected ')', expecting number or '('". */

#ifndef yystrlen
YY_ATTRIBUTE_UNUSED static YYPTRDIFF_T yystrlen(const char* yywords) {
    const char* yyend = yywords;
    while (*yyend != '\0') {
        ++yyend;
    }
    return yyend - yywords;
}
#endif

#ifndef yystpcpy
/* Copies a string, and returns the end of the copy. */
YY_ATTRIBUTE_UNUSED static char* yystpcpy(char* yycopy, const char* yywords) {
    for (*yycopy = *yywords; *yywords != '\0'; *yycopy = *yywords) {
        ++yycopy;
        ++yywords;
    }
    return yycopy;
}
#endif

/* Writes a symbol's name as a message shows it, and returns its length. With no buffer it only
 * measures. A grammar with verbose messages may bring its own, as the macro yytnamerr. */
#if YYQUOTED_NAMES && defined yytnamerr
#  define yylr_show_name yytnamerr
#else
static YYPTRDIFF_T yylr_show_name(char* yybuffer, const char* yyname) {
    /* An alias loses its quotes, unless the message would be unclear without them. */
    int yyis_bare = YYQUOTED_NAMES && *yyname == '"';
    YYPTRDIFF_T yylength = 0;
    const char* yynext;

    for (yynext = yyname + 1; yyis_bare && *yynext != '"'; ++yynext) {
        yyis_bare = *yynext == '\\' ? *++yynext == '\\' : *yynext != '\'' && *yynext != ',';
        if (yybuffer) {
            yybuffer[yylength] = *yynext;
        }
        ++yylength;
    }

    if (!yyis_bare) {
        return yybuffer ? yystpcpy(yybuffer, yyname) - yybuffer : yystrlen(yyname);
    }
    if (yybuffer) {
        yybuffer[yylength] = '\0';
    }
    return yylength;
}
#  ifndef yytnamerr
#    define yytnamerr yylr_show_name
#  endif
#endif

/* A message lists at most four expected tokens. If there are more, it lists none. */
enum { YYMOST_EXPECTED = 4 };

typedef struct yylr_message {
    char* yywords; /* null, yyroom, or a block of the heap */
    char yyroom[128];
} yylr_message;

static const char* yylr_message_format(int yyexpected_count) {
    switch (yyexpected_count) {
    case 0:
        return YY_("syntax error, unexpected %s");
    case 1:
        return YY_("syntax error, unexpected %s, expecting %s");
    case 2:
        return YY_("syntax error, unexpected %s, expecting %s or %s");
    case 3:
        return YY_("syntax error, unexpected %s, expecting %s or %s or %s");
    default:
        return YY_("syntax error, unexpected %s, expecting %s or %s or %s or %s");
    }
}

/* Puts the names in place of each %s, and returns the size. With no buffer it only measures. */
static yylr_size_type yylr_fill_format(char* yybuffer, const char* yyformat,
                                       const yysymbol_kind_t* yykinds, int yycount) {
    yylr_size_type yysize = 0;
    int yyfilled = 0;

    do {
        char* const yyend = yybuffer ? yybuffer + yysize : YY_NULLPTR;
        if (yyformat[0] == '%' && yyformat[1] == 's' && yyfilled < yycount) {
            yysize +=
                YY_CAST(yylr_size_type, yylr_show_name(yyend, yysymbol_name(yykinds[yyfilled++])));
            ++yyformat;
        } else {
            if (yyend) {
                *yyend = *yyformat;
            }
            ++yysize;
        }
    } while (*yyformat++ != '\0');
    return yysize;
}

/* Leaves no text if there is no token to speak of. Returns 0 or YYENOMEM. */
static int yylr_compose_message(yylr_message* yyresult,
                                const yypcontext_t* yycontext YY_AND_PARAMETERS) {
    yysymbol_kind_t yykinds[1 + YYMOST_EXPECTED];
    const char* yyformat;
    yylr_size_type yysize;
    int yycount;
    YY_USE_PARAMETERS;

    yyresult->yywords = YY_NULLPTR;
    yykinds[0] = yycontext->yytoken;
    if (yykinds[0] == YYNO_KIND) {
        return 0;
    }

#if YYLAC
    YYDPRINTF((stderr, "Constructing syntax error message\n"));
#endif
    yycount = yypcontext_expected_tokens(yycontext, yykinds + 1, YYMOST_EXPECTED);
    if (yycount == YYENOMEM) {
        return YYENOMEM;
    }

#if YYLAC
    if (yycount == 0) {
        YYDPRINTF((stderr, "No expected tokens.\n"));
    }
#endif

    yyformat = yylr_message_format(yycount);
    yysize = yylr_fill_format(YY_NULLPTR, yyformat, yykinds, 1 + yycount);
    yyresult->yywords =
        yysize <= sizeof yyresult->yyroom ? yyresult->yyroom : YY_CAST(char*, YYMALLOC(yysize));
    if (!yyresult->yywords) {
        return YYENOMEM;
    }

    yylr_fill_format(yyresult->yywords, yyformat, yykinds, 1 + yycount);
    return 0;
}
