/* The parser's stacks, of states, values and locations. They are always equally high. They start in
 * arrays of their own, and move together into one block of the heap when those are full. */
typedef struct yylr_stacks {
    YYPTRDIFF_T yycapacity;
    void* yyblock;

    yy_state_t* yystates;
    YYSTYPE* yyvalues;
#if YYLOCATIONS
    YYLTYPE* yylocations;
    YYLTYPE yyfirst_locations[YYINITDEPTH];
#endif
    YYSTYPE yyfirst_values[YYINITDEPTH];
    yy_state_t yyfirst_states[YYINITDEPTH];
} yylr_stacks;

static void yylr_start_stacks(yylr_stacks* yylr_stack) {
    yylr_stack->yycapacity = YYINITDEPTH;
    yylr_stack->yyblock = YY_NULLPTR;
    yylr_stack->yystates = yylr_stack->yyfirst_states;
    yylr_stack->yyvalues = yylr_stack->yyfirst_values;
    YY_IF_LOCATIONS(yylr_stack->yylocations = yylr_stack->yyfirst_locations);
    yylr_stack->yystates[0] = 0;
}

#define YY_FREE_STACKS(yylr_stack)                                                                 \
  do {                                                                                             \
    if ((yylr_stack)->yyblock) {                                                                   \
      YYFREE((yylr_stack)->yyblock);                                                               \
    }                                                                                              \
  } while (0)

/* In C++ a value may be an object, which raw memory cannot hold. Its stack then never grows. */
#if !defined __cplusplus || (YYPLAIN_VALUES && (!YYLOCATIONS || YYPLAIN_LOCATIONS))
#  define YYSTACKS_CAN_GROW 1
#else
#  define YYSTACKS_CAN_GROW 0
#endif

#if YYSTACKS_CAN_GROW && !defined yyoverflow
/* Copies `yycount` elements to the first place in the block, from `*yyoffset` on, that is a
 * multiple of their size and so is aligned for them. Leaves room for `yycapacity` of them. */
static void* yylr_move_stack(const void* yyold, yylr_size_type yysize, yylr_size_type yycount,
                             void* yyblock, yylr_size_type* yyoffset, yylr_size_type yycapacity) {
    const yylr_size_type yylr_start = (*yyoffset + yysize - 1) / yysize * yysize;
    char* const yynew = YY_CAST(char*, yyblock) + yylr_start;
    yylr_size_type yybyte;

    for (yybyte = 0; yybyte < yycount * yysize; ++yybyte) {
        yynew[yybyte] = YY_CAST(const char*, yyold)[yybyte];
    }
    *yyoffset = yylr_start + yycapacity * yysize;
    return yynew;
}

/* Doubles the stacks, which are full. Returns 0 if that is not allowed, or there is no memory. */
static int yylr_grow_stacks(yylr_stacks* yylr_stack YY_AND_PARAMETERS) {
    const yylr_size_type yyentry_size =
        sizeof(YYSTYPE) + sizeof(yy_state_t) YY_IF_LOCATIONS(+sizeof(YYLTYPE));
    const yylr_size_type yylimit = YY_CAST(yylr_size_type, YYMAXDEPTH);
    const yylr_size_type yycount = YY_CAST(yylr_size_type, yylr_stack->yycapacity);
    const yylr_size_type yycapacity = 2 * yycount < yylimit ? 2 * yycount : yylimit;
    yylr_size_type yyoffset = 0;
    void* yyblock;
    YY_USE_PARAMETERS;

    /* One more entry pays for the alignment. */
    if (yycapacity <= yycount || yycapacity >= YY_CAST(yylr_size_type, -1) / yyentry_size) {
        return 0;
    }
    yyblock = YYMALLOC((yycapacity + 1) * yyentry_size);
    if (!yyblock) {
        return 0;
    }

#  define YY_MOVE_STACK(yytype, yymember)                                                          \
    yylr_stack->yymember =                                                                         \
        YY_CAST(yytype*, yylr_move_stack(yylr_stack->yymember, sizeof(yytype), yycount, yyblock,   \
                                         &yyoffset, yycapacity))
    YY_MOVE_STACK(YYSTYPE, yyvalues);
    YY_IF_LOCATIONS(YY_MOVE_STACK(YYLTYPE, yylocations));
    YY_MOVE_STACK(yy_state_t, yystates);

    YY_FREE_STACKS(yylr_stack);
    yylr_stack->yyblock = yyblock;
    yylr_stack->yycapacity = YY_CAST(YYPTRDIFF_T, yycapacity);
    return 1;
}
#endif

/* In the parser yyssp, yyvsp and yylsp point at the tops of the three stacks. */
#define YY_SET_HEIGHT(yyheight)                                                                    \
  do {                                                                                             \
    yyssp = yylr_stack->yystates + (yyheight);                                                     \
    yyvsp = yylr_stack->yyvalues + (yyheight);                                                     \
    YY_IF_LOCATIONS(yylsp = yylr_stack->yylocations + (yyheight));                                 \
    yylr_last_place = yylr_stack->yystates + (yylr_stack->yycapacity - 1);                         \
  } while (0)

#define YYPOPSTACK(yycount)                                                                        \
  do {                                                                                             \
    yyssp -= (yycount);                                                                            \
    yyvsp -= (yycount);                                                                            \
    YY_IF_LOCATIONS(yylsp -= (yycount));                                                           \
  } while (0)

#define YY_TRACE_STACK() YY_IF_TRACING(yylr_trace_stack(yylr_stack->yystates, yyssp))
