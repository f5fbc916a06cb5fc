/* A parser's file has the user's code and the driver's, in this order. sdtc fills each comment that
 * starts with its name, and copies each part in place of its #include, if the grammar needs it.
 *
 * A token's name may be a macro, so every name of the driver begins with yy or YY. Grammars and
 * scanners have such names too, like yyrow and yycolumn, so the driver's private ones that could
 * meet theirs begin with yylr_. */

/* sdtc: identification */
/* sdtc: code top */
/* sdtc: prefixes */
/* sdtc: prologue before the union */

#include "portability.c"

/* sdtc: interface */
/* sdtc: symbol kinds */
/* sdtc: prologue after the union */
/* sdtc: code */

/* What the grammar's declarations ask of the driver. */
/* sdtc: configuration */

#include "defaults.c"

#include "tables.c"

#include "names.c"

#include "trace.c"

#include "destructors.c"

#include "stacks.c"

#include "lookahead_correction.c"

#include "expected_tokens.c"

#include "messages.c"

#include "actions.c"

#include "push_state.c"

#include "parser.c"

#include "pull_from_push.c"

/* sdtc: epilogue */
