/* The macros that a grammar's prologue may define for itself. Headers are avoided where the
 * compiler allows, since a token could have the name of something in them. */

#if !defined __SIZE_TYPE__ || !defined __PTRDIFF_TYPE__
#  include <stddef.h>
typedef size_t yylr_size_type;
typedef ptrdiff_t yylr_difference_type;
#else
typedef __SIZE_TYPE__ yylr_size_type;
typedef __PTRDIFF_TYPE__ yylr_difference_type;
#endif

#ifndef YYSIZE_T
#  define YYSIZE_T yylr_size_type
#endif
#ifndef YYPTRDIFF_T
#  define YYPTRDIFF_T yylr_difference_type
#endif

/* The stacks start with room for YYINITDEPTH symbols, and grow up to YYMAXDEPTH. */
#ifndef YYINITDEPTH
#  define YYINITDEPTH 200
#endif
#ifndef YYMAXDEPTH
#  define YYMAXDEPTH 10000
#endif

#if !defined YYMALLOC || !defined YYFREE
#  if defined __cplusplus || !defined __GNUC__
#    include <stdlib.h>
#  elif !defined EXIT_FAILURE && !defined malloc && !defined free
extern void*(malloc)(yylr_size_type);
extern void(free)(void*);
#  endif
#endif
#ifndef YYMALLOC
#  define YYMALLOC malloc
#endif
#ifndef YYFREE
#  define YYFREE free
#endif

/* The messages have Bison's words, so its translations serve where they are installed. */
#if !defined YY_ && defined YYENABLE_NLS && defined ENABLE_NLS
#  if YYENABLE_NLS && ENABLE_NLS
#    include <libintl.h>
#    define YY_(yywords) dgettext("bison-runtime", yywords)
#  endif
#endif
#ifndef YY_
#  define YY_(yywords) yywords
#endif

#if YYLOCATIONS
#  define YYRHSLOC(yybody, yyposition) ((yybody)[yyposition])

/* A head's location spans its body, yybody[1] to yybody[yycount]. An empty body lies at the end of
 * the symbol before it, which is yybody[0]. */
#  ifndef YYLLOC_DEFAULT
#    define YYLLOC_DEFAULT(yyhead, yybody, yycount)                                                \
      do {                                                                                         \
        const YYLTYPE* const yyfirst = &YYRHSLOC(yybody, (yycount) ? 1 : 0);                       \
        const YYLTYPE* const yylast = &YYRHSLOC(yybody, yycount);                                  \
        (yyhead).first_line = (yycount) ? yyfirst->first_line : yylast->last_line;                 \
        (yyhead).first_column = (yycount) ? yyfirst->first_column : yylast->last_column;           \
        (yyhead).last_line = yylast->last_line;                                                    \
        (yyhead).last_column = yylast->last_column;                                                \
      } while (0)
#  endif

#  define YY_IF_LOCATIONS(yycode) yycode
#  define YY_AND_LOCATION(yylocation) , yylocation
#else
#  define YY_IF_LOCATIONS(yycode)
#  define YY_AND_LOCATION(yylocation)
#endif

/* The location before the first token: line 1, column 1. */
#if YYLOCATIONS && YYPLAIN_LOCATIONS
#  define YY_AT_THE_START = {1, 1, 1, 1}
#else
#  define YY_AT_THE_START
#endif

/* A number that indexes a table. It is as wide as an address, which saves converting it. */
typedef yylr_difference_type yylr_index;

enum { YYENOMEM = -2 };
