// Colours for text that is still being typed. These patterns only tint it: what it means, and what
// is wrong with it, is for the engine to say.

import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

export type Syntax = "imp" | "own" | "grammar" | "definition" | "automaton" | "jasmin";

type Tint = "keyword" | "number" | "string" | "comment" | "labelName" | "operator" | null;
type Rule = [pattern: RegExp, tint: Tint];

const lineComment: Rule = [/^\/\/.*/, "comment"];
const text: Rule = [/^(?:"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')/, "string"];
const number: Rule = [/^\d[\w.]*/, "number"];
const directive: Rule = [/^%(?:%|[\w-]+)/, "keyword"];
const arrow: Rule = [/^(?:-+>|=>|::=|[→⟶⇒|])/, "keyword"];
const epsilon: Rule = [/^[εϵλ]/, "number"];
const nonterminal: Rule = [/^(?:\p{Lu}[\p{L}\p{N}_]*'*|<\w[\w -]*>)/u, "labelName"];
const word: Rule = [/^[\p{L}_$][\p{L}\p{N}_$]*'*/u, null];
const sign: Rule = [/^[-+*/%=<>!&|^]/, "operator"];

function keywords(words: string): Rule {
  return [new RegExp(`^(?:${words.replaceAll(" ", "|")})\\b`), "keyword"];
}

const impKeywords =
  "int void if else while do for break continue return halt print println putc true false";

/** The words in a definition's productions, and Imp's if it builds on Imp. */
function keywordsOf(definition: string): string {
  const bodies = Array.from(definition.matchAll(/^[ \t]*(?:\S+[ \t]*(?:->|→|::=)|\|)([^{\n]*)/gm));
  const words = bodies.flatMap(([, body]) => body.match(/(?<![%\w])[a-z]{2,}\b/g) ?? []);
  const imported = /^%include\s+"imp/m.test(definition) ? impKeywords.split(" ") : [];

  return [...new Set([...words, ...imported])].filter((it) => !/^(id|num)$/.test(it)).join(" ");
}

function rulesFor(syntax: Syntax, words: string): Rule[] {
  switch (syntax) {
    case "imp":
    case "own":
      return [lineComment, text, number, ...(words ? [keywords(words)] : []), word, sign];
    case "grammar":
      return [lineComment, directive, arrow, epsilon, nonterminal, word, text];
    case "definition":
      return [
        ...[lineComment, directive, arrow, epsilon, nonterminal, word, text, number],
        [/^\.\p{L}[\p{L}\p{N}_]*/u, "operator"],
      ];
    case "automaton":
      return [lineComment, keywords("start accept stack"), arrow, epsilon, word, sign];
    case "jasmin":
      return [
        [/^;.*/, "comment"],
        [/^\.[a-z]+/, "keyword"],
        [/^[\w$]+:/, "labelName"],
        text,
        [/^-?\d\w*/, "number"],
        [/^[a-z][a-z0-9_]*(?=\s|$)/, "operator"],
        [/^\S+/, null],
      ];
  }
}

const style = HighlightStyle.define([
  { tag: tags.keyword, color: "var(--keyword)" },
  { tag: tags.number, color: "var(--number)" },
  { tag: tags.string, color: "var(--string)" },
  { tag: tags.comment, color: "var(--comment)" },
  { tag: tags.labelName, color: "var(--label)" },
  { tag: tags.operator, color: "var(--operator)" },
]);

/** The words to colour as keywords. A language of one's own has them from its definition. */
export function keywordsFor(syntax: Syntax, definition: string): string {
  return syntax === "own" ? keywordsOf(definition) : impKeywords;
}

export function colouring(syntax: Syntax, words: string): Extension {
  const rules = rulesFor(syntax, words);
  const hasBlockComments = syntax !== "jasmin" && syntax !== "automaton";

  const language = StreamLanguage.define({
    languageData: { commentTokens: { line: syntax === "jasmin" ? ";" : "//" } },
    startState: () => ({ isInComment: false }),

    token(stream, state) {
      if (state.isInComment || (hasBlockComments && stream.match("/*"))) {
        state.isInComment = !stream.match(/^.*?\*\//);
        if (state.isInComment) {
          stream.skipToEnd();
        }
        return "comment";
      }

      const rule = rules.find(([pattern]) => stream.match(pattern));
      if (!rule) {
        stream.next();
      }
      return rule?.[1] ?? null;
    },
  });
  return [language, syntaxHighlighting(style)];
}
