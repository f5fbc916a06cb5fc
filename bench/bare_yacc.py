"""A Yacc grammar without the program that it belongs to, and random sentences for it."""

import itertools
import random
import re
from collections import defaultdict

LITERAL = r""""(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'"""
COMMENT = r"/\*.*?\*/|//[^\n]*"
PIECE = re.compile(rf"{COMMENT}|%\{{.*?%\}}|{LITERAL}|<[^<>\s][^<>\n]*>|%%|%?[\w.-]+|\S", re.S)
CODE_PIECE = re.compile(rf"{COMMENT}|{LITERAL}|[{{}}]", re.S)

KEPT_DIRECTIVES = {"%token", "%left", "%right", "%nonassoc", "%precedence", "%start"}
PROLOGUE = "%{\nint yylex(void);\nvoid yyerror(const char*);\nextern unsigned digest;\n%}\n"

# From this many tokens on, a sentence is brought to its end.
LONG_SENTENCE = 30

Rules = dict[str, list[list[str]]]


def _pieces(text: str) -> list[str]:
    """Its tokens, with "{}" for each piece of code, and without comments and types."""
    pieces: list[str] = []
    offset = 0
    while found := PIECE.search(text, offset):
        offset = found.end()
        if found[0] == "%%" and "%%" in pieces:
            break

        if found[0] == "{":
            depth = 1
            for part in CODE_PIECE.finditer(text, offset):
                depth += {"{": 1, "}": -1}.get(part[0], 0)
                if depth == 0:
                    offset = part.end()
                    break
            pieces.append("{}")
        elif not found[0].startswith(("/*", "//", "%{", "<")):
            pieces.append(found[0])
    return pieces


def with_small_actions(text: str) -> str:
    """The same rules and precedence. Each action only sets $$ and adds its number to a digest."""
    pieces = _pieces(text)
    first_rule = pieces.index("%%")

    kept = []
    is_kept = False
    for piece in pieces[:first_rule]:
        is_kept = piece in KEPT_DIRECTIVES if piece.startswith("%") else is_kept
        kept += [piece] if is_kept else []

    numbers = itertools.count(1)
    for piece in pieces[first_rule:]:
        is_action = piece == "{}"
        kept.append(f"{{ $$ = digest = digest * 31 + {next(numbers)}; }}" if is_action else piece)
    return PROLOGUE + "\n".join(kept) + "\n"


def _read_report(report: str) -> tuple[Rules, dict[str, int]]:
    """The rules and the tokens' codes, from a .output file."""
    grammar, _, rest = report.partition("Grammar\n\n")[2].partition("Terminals, with")
    terminals = rest.partition("Nonterminals, with")[0]
    codes = {name: int(code) for name, code in re.findall(r"(?m)^    (\S.*?) \((\d+)\)", terminals)}

    rules: Rules = defaultdict(list)
    head = ""
    for name, body in re.findall(r"(?m)^ +\d+ +(?:(\S+):|\|) (.*)$", grammar):
        head = name or head
        symbols = re.findall(rf"{LITERAL}|\S+", body)
        if "error" not in symbols:
            rules[head].append([each for each in symbols if each not in ("ε", "%empty")])
    return rules, codes


def random_sentences(report: str, token_count: int) -> list[int]:
    """Codes of tokens, with a 0 after each sentence. Precedence may reject a few sentences."""
    rules, codes = _read_report(report)

    # The height of the lowest tree for each symbol, which lets a derivation end in time.
    heights = dict.fromkeys(codes, 0)
    for height in range(1, len(rules) + 1):
        found = [
            head
            for head, bodies in rules.items()
            if head not in heights and any(all(s in heights for s in body) for body in bodies)
        ]
        if not found:
            break
        heights.update(dict.fromkeys(found, height))

    def height_of(body: list[str]) -> int:
        return max((heights.get(part, len(rules)) for part in body), default=0)

    graded = {head: [(height_of(body), body) for body in bodies] for head, bodies in rules.items()}
    chooser = random.Random(1)
    tokens: list[int] = []

    def derive(symbol: str, room: int) -> None:
        if symbol in codes:
            tokens.append(codes[symbol])
            return
        limit = max(room if len(tokens) - start < LONG_SENTENCE else 0, heights[symbol])
        for part in chooser.choice([body for height, body in graded[symbol] if height < limit]):
            derive(part, room - 1)

    while len(tokens) < token_count:
        start = len(tokens)
        derive("$accept", heights["$accept"] + 8)
    return tokens
