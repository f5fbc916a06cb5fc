; The rarer syntax of Jasmin 2.4, which assembles this file. A JVM then prints typed.out.
.bytecode 46.0
.source typed.j
.class public final synthetic Typed
.super java/lang/Object
.implements java/io/Serializable
.deprecated
.annotation visible Ljava/lang/Deprecated;
.end annotation
.debug "for a debugger"

.field static 'to' F = 2.5
.field static \u006eame Ljava/lang/String; = "two
lines"
.field static small B = 300
    .deprecated
.end field

.method public <init>()V
    aload_0
    invokespecial java/lang/Object/<init>()V
    return
.end method

.method static bridge show(Ljava/lang/Object;)V
    .limit stack 2
    getstatic java/lang/System/out Ljava/io/PrintStream;
    aload_0
    invokevirtual java/io/PrintStream/println(Ljava/lang/Object;)V
    return
.end method

.method static fpstrict show(F)V
    fload_0
    invokestatic java/lang/String/valueOf(F)Ljava/lang/String;
    invokestatic Typed/show(Ljava/lang/Object;)V
    return
.end method

.method public static varargs main([Ljava/lang/String;)V
    .limit stack 6
    .limit locals 400
    .throws java/lang/Exception
    .var 1 is count I from 'from' to End
    getstatic Typed/to F
    ldc_w .5e1f
    fmul
    fstore_w 300
    fload 300
    invokestatic Typed/show(F)V
    getstatic Typed/name Ljava/lang/String;
    invokestatic Typed/show(Ljava/lang/Object;)V
    ldc "\101\400\u00e9"
    invokevirtual java/lang/String/hashCode()I
    getstatic Typed/small B
    iadd
    ldc 4294967297
    iadd
    i2f
    invokestatic Typed/show(F)V

    ; Distances in bytes: over a wide increment, back into a loop, and out of a switch.
    iconst_0
    istore_1
'from':
    goto $+9
    iinc 1 100
    iinc_w 1 1
    iload_1
    iconst_3
    if_icmplt $-0x8
    iload_1
    lookupswitch
        3 : 20
        default : Cases
    nop
    nop
    nop
    iload_1
    i2f
    invokestatic Typed/show(F)V
Cases:
    goto 7
    return
7:  iload_1
    tableswitch 2
        End
        in_switch
        default: End

    ; Two objects wait for their <init> while paths part, one of them in a local.
in_switch:
    new java/lang/StringBuilder
    astore_2
    new java/lang/StringBuilder
    dup
    iload_1
    ifeq Null
    ldc "inner"
    goto Made
Null:
    aconst_null
Made:
    invokespecial java/lang/StringBuilder/<init>(Ljava/lang/String;)V
    invokevirtual java/lang/StringBuilder/toString()Ljava/lang/String;
    aload_2
    swap
    invokespecial java/lang/StringBuilder/<init>(Ljava/lang/String;)V
    aload_2
    invokestatic Typed/show(Ljava/lang/Object;)V
End:
    .stack
        offset End
        locals Object [Ljava/lang/String;
    .end stack
    return
.end method
