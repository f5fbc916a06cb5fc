"""The parsers of `generate` and `yacc` beside flex -Cf with Bison, for one grammar."""

import re

from bench import big_program
from bench.measure import ROOT, SDTC, Bench, Contestant, execute
from bench.rows.translation import FUNCTIONS
from bench.rows.yacc import GENERATORS
from bench.table import Table, duration, ratio

FOLDER = ROOT / "bench" / "parser"

PROLOGUE = """%{
int yylex(void);
void yyerror(const char* message);
extern long reductions;
%}
"""

SCANNER = r"""%option noyywrap nounput noinput never-interactive 8bit
%{
#include "peer.tab.h"
%}
%%
[ \t\r\n]+ ;
"//".* ;
LITERALS
[A-Za-z_][A-Za-z0-9_]* return id;
[0-9]+ return num;
. return YYUNDEF;
%%
int parse_buffer(char* text, size_t size) {
    yy_scan_buffer(text, size + 2);
    return yyparse();
}
"""


def write_peer(bench: Bench) -> None:
    """Writes grammar.txt for Bison and flex, with an action on each rule that counts it."""
    lines = (FOLDER / "grammar.txt").read_text().splitlines()
    literals = sorted(set(re.findall(r'"[^"]+"', "\n".join(lines))))

    declarations = [f"%token T{number} {text}" for number, text in enumerate(literals)]
    declarations += ["%token id num", *(line for line in lines if re.match("%(left|prec)", line))]
    rules = [
        line.replace("->", ":").replace("ε", "%empty") + " { ++reductions; }"
        for line in lines
        if re.match(r"\w| +\|", line)
    ]
    (bench.scratch / "peer.y").write_text(PROLOGUE + "\n".join([*declarations, "%%", *rules, ""]))

    patterns = [f"{text} return T{number};" for number, text in enumerate(literals)]
    (bench.scratch / "peer.l").write_text(SCANNER.replace("LITERALS", "\n".join(patterns)))


def build(bench: Bench) -> None:
    folder = bench.scratch
    write_peer(bench)
    execute(["flex", "-Cf", "-o", folder / "peer.lex.c", folder / "peer.l"])

    sources = [folder / "peer.tab.c", folder / "peer.lex.c", FOLDER / "peer_main.c"]
    for name, generator in GENERATORS.items():
        execute([*generator, "-d", "-o", folder / "peer.tab.c", folder / "peer.y"])
        execute(["cc", "-O2", "-flto", *sources, "-o", folder / name])

    execute([SDTC, "generate", FOLDER / "grammar.txt", "-o", folder / "grammar.hpp"])
    flags = ["-std=c++20", "-O2", f"-I{folder}"]
    execute(["c++", *flags, FOLDER / "main.cpp", "-o", folder / "ours"])


def run(bench: Bench) -> Table:
    build(bench)
    text = bench.scratch / "big.imp"
    text.write_text(big_program.imp_text(FUNCTIONS))

    reductions = execute([bench.scratch / "bison", text])
    programs = {
        "flex -Cf and Bison": "bison",
        "flex -Cf and sdtc yacc": "sdtc",
        "sdtc generate": "ours",
    }
    times = bench.race(
        [
            Contestant(name, [bench.scratch / program, text], expected_output=reductions)
            for name, program in programs.items()
        ]
    )

    table = Table(
        f"Generated scanners and parsers, on one text with {int(reductions):,} reductions",
        ["Made by", "Time", "Speed"],
    )
    for name, seconds in zip(programs, times):
        table.add(name, duration(seconds), ratio(times[0] / seconds))
    return table
