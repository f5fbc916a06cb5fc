/* The driver is both C and C++. */

#ifndef YY_CAST
#  ifdef __cplusplus
#    define YY_CAST(yytype, yyvalue) static_cast<yytype>(yyvalue)
#  else
#    define YY_CAST(yytype, yyvalue) ((yytype)(yyvalue))
#  endif
#endif

/* With `api.value.type union`, $<type>1 sees the value as that type. */
#ifdef __cplusplus
#  define YY_ADDRESS_OF(yyvalue) const_cast<void*>(static_cast<const void*>(&(yyvalue)))
#else
#  define YY_ADDRESS_OF(yyvalue) (&(yyvalue))
#endif

#ifndef YY_NULLPTR
#  if defined __cplusplus && __cplusplus >= 201103L
#    define YY_NULLPTR nullptr
#  else
#    define YY_NULLPTR 0
#  endif
#endif

#ifndef YY_ATTRIBUTE_UNUSED
#  ifdef __GNUC__
#    define YY_ATTRIBUTE_UNUSED __attribute__((__unused__))
#  else
#    define YY_ATTRIBUTE_UNUSED
#  endif
#endif

#ifdef __GNUC__
#  define YY_SELDOM(yycondition) __builtin_expect(!!(yycondition), 0)
#  define YY_CANNOT_HAPPEN __builtin_unreachable()
#else
#  define YY_SELDOM(yycondition) (yycondition)
#  define YY_CANNOT_HAPPEN YYABORT
#endif

#define YY_USE(yyvalue) ((void)(yyvalue))

#if defined __GNUC__
#  define YY_INLINE __inline__
#elif defined __cplusplus || (defined __STDC_VERSION__ && __STDC_VERSION__ >= 199901L)
#  define YY_INLINE inline
#else
#  define YY_INLINE
#endif
