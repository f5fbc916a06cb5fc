// Files that sdtc runs with a warning.
#include "sdtc/frontend/source/files.hpp"
#include "sdtc/runtime/interpreter/interpreter.hpp"
#include "tests/runtime/assemble.hpp"
#include "tests/support/scratch.hpp"

#include <gmock/gmock.h>

namespace sdtc::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

std::vector<std::string> warnings_of(const std::string& text) {
    Diagnostics diagnostics;
    jasmin::read_jasmin(make_source("Test.j", text), diagnostics);

    std::vector<std::string> messages;
    for (const Diagnostic& warning : diagnostics.take()) {
        messages.push_back(warning.message);
    }
    return messages;
}

std::string replacing(std::string text, std::string_view old_part, std::string_view new_part) {
    return text.replace(text.find(old_part), old_part.size(), new_part);
}

TEST(JasminLints, ASoundFileGetsNone) {
    for (const char* name : {"typed.j", "lab_style.j"}) {
        const std::string path = project_path("tests/translator/jasmin/files/") + name;
        EXPECT_THAT(warnings_of(read_bytes(path)), IsEmpty()) << name;
    }
}

TEST(JasminLints, CodeThatJasminOrAJvmWouldRefuse) {
    const std::pair<const char*, const char*> cases[] = {
        {"goto to|to:|return", "Jasmin would refuse the name 'to'"},
        {"goto swap|swap:|return", "Jasmin would refuse the name 'swap'"},
        {"goto 1st|1st:|return", "not start like a number"},
        {"A: nop|B: return", "Jasmin would refuse this: a label needs a line of its own"},
        {"goto 5|5:|return", "not start like a number"},
        {"bipush -0x10|return", "Jasmin would refuse the sign of this number"},
        {".limit locals 70000|return", "a limit is at most 65535"},
        {"return;done", "a comment needs a blank before its ';'"},
        {".limit vars 3|return", "Jasmin 2.4 would refuse this"},
        {"A:|.var 1 is x I from A to B|return",
         "Jasmin would refuse this: the method has no label 'B'"},
        {"iconst_0|lookupswitch|2 : A|1 : A|default : A|A:|return", "its keys must rise"},
        {"iconst_0|lookupswitch|default : A|A:|return", "which has only a default"},
        {"aload_0|invokestatic Test/main ([Ljava/lang/String;)V|return", "take no blanks"},
        {"return|invokestatic Test/main()V",
         "no static method 'main()V', but it has 'main([Ljava/lang/String;)V'"},
    };
    for (const auto& [body, message] : cases) {
        EXPECT_THAT(warnings_of(jasmin_class(body)), ElementsAre(HasSubstr(message))) << body;
    }
}

TEST(JasminLints, ClassesThatJasminOrAJvmWouldRefuse) {
    const std::string sound = jasmin_class("goto End|End:|return");
    const std::tuple<const char*, const char*, const char*> cases[] = {
        {".super java/lang/Object", "", "it needs '.super java/lang/Object'"},
        {"public static", "static", "'main' must be public"},
        {"public static", "public private static", "both public and private"},
        {"public", "public super", "it has no modifier 'super'"},
        {".method", ".implements Shape\n.method", "unless it finds this interface"},
        {"Test", "my-test", "it must be an identifier of Java"},
        {"Test", "out\\Test", "it must be an identifier of Java"},
        {".class", ".bytecode 52.0\n.class", "needs '.stack' frames"},
        {".super", ".source a.c\n.super", "'.source' must come before '.class'"},
        {".end method", ".end method\n.field static x I", "'.field' must come before '.method'"},
        {".method", ".field static from I\n.method", "refuse the name 'from'"},
        {".method", ".field static x F = 1\n.method", "the value of a float needs a point"},
    };
    for (const auto& [old_part, new_part, message] : cases) {
        EXPECT_THAT(warnings_of(replacing(sound, old_part, new_part)),
                    ElementsAre(HasSubstr(message)));
    }
    EXPECT_THAT(
        warnings_of(replacing(sound, ".class public Test", ".bytecode 49.0\n.class my-test")),
        IsEmpty());
}

TEST(JasminLints, ConstructorsThatAJvmWouldRefuse) {
    const auto with_constructor = [](const std::string& body) {
        return warnings_of(jasmin_class("return", ".method <init>()V|" + body + "|.end method"));
    };
    const std::string call = "invokenonvirtual java/lang/Object/<init>()V";

    EXPECT_THAT(with_constructor("aload_0|" + call + "|return"), IsEmpty());
    EXPECT_THAT(with_constructor("return"), ElementsAre(HasSubstr("it must call Object's")));
    EXPECT_THAT(with_constructor(call + "|return"), ElementsAre(HasSubstr("finds nothing")));
    EXPECT_THAT(with_constructor("aload_0|" + call), ElementsAre(HasSubstr("a return is missing")));
    EXPECT_THAT(with_constructor("aload0|" + call + "|return"),
                ElementsAre(HasSubstr("would refuse this constructor: there is no instruction")));
}

TEST(JasminLints, WhatNothingUsesIsLeftOut) {
    const std::string text =
        jasmin_class("invokestatic Test/used()I|PRINT|return",
                     ".method static wide()V|lconst_0|pop2|return|.end method|"
                     ".method static caller()V|invokestatic Test/wide()V|return|.end method|"
                     ".method public instance()V|return|.end method|"
                     ".method static used()I|iconst_4|ireturn|.end method");
    EXPECT_THAT(warnings_of(text),
                ElementsAre(HasSubstr("'wide' is left out"), HasSubstr("'instance' is left out")));

    const bytecode::Program program = assemble_text(text);
    interpreter::MemoryStream stream;
    interpreter::run(program, stream);
    EXPECT_EQ(stream.output(), "4 ");
    EXPECT_EQ(program.methods.size(), 3);
}

TEST(JasminSyntax, TheRarerFormsMeanWhatTheyDoToJasmin) {
    const std::string folder = project_path("tests/translator/jasmin/files/");
    interpreter::MemoryStream stream;
    EXPECT_FALSE(interpreter::run(assemble_text(read_bytes(folder + "typed.j")), stream).failure);
    EXPECT_EQ(stream.output(), read_bytes(folder + "typed.out"));
}

} // namespace
} // namespace sdtc::testing
