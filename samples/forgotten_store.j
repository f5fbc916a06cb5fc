; A compiler's mistake: only one branch of an `if` sets local 2. A JVM says little more than
; "VerifyError"; `sdtc run` shows the path on which the local is not set.
.class public ForgottenStore
.super java/lang/Object

.method public static main([Ljava/lang/String;)V
    .limit stack 2
    .limit locals 3
    iconst_1
    ifeq After
    bipush 42
    istore_2
After:
    getstatic java/lang/System/out Ljava/io/PrintStream;
    iload_2
    invokevirtual java/io/PrintStream/println(I)V
    return
.end method
