// What one can work on. Each subject is a row: its files, its fields, and the commands of sdtc that
// give its views. The ids and the fields' names and values are stored in links and drafts.

import type { Syntax } from "./colouring";
import type { Work } from "./work";

export interface Field {
  name: string;
  label: string;

  /** Without choices it is a text. The first choice is the default. */
  choices?: [value: string, label: string][];
  isLong?: boolean;
  hint?: string;
  applies?: (work: Work) => boolean;
}

type Command = (work: Work) => string[];

/** A view that is not a section of the subject's page. Its command writes plain text. */
export interface View {
  id: string;
  title: string;
  command: Command;

  /** The command is given `--format html`, and its result is shown as a page. */
  isPage?: boolean;
  applies?: (work: Work) => boolean;
}

/** Its command gives standard output, or with `-o` a file, to be saved under this ending. */
export interface Product {
  title: string;
  ending: string;
  command: Command;
  applies?: (work: Work) => boolean;
}

export interface Subject {
  title: string;

  /** The last file is the one that the results are about. */
  files: { name: string; syntax: Syntax }[];
  fields: Field[];
  page: Command;

  /** The sections that the page is quicker without, and that `--leave-out` takes. */
  longSections?: string[];
  output: Command;
  views: View[];

  /** The id of the view to open on, if it is not the first. */
  firstView?: string;
  products: Product[];
}

export function mainName(work: Work): string {
  return work.files[work.files.length - 1].name;
}

export function stem(work: Work): string {
  return mainName(work).replace(/(?<=.)\.[^.]*$/, "");
}

/** `--name value` for each of these fields that has a value. */
function options(work: Work, ...names: string[]): string[] {
  return names.flatMap((name) => (work.fields[name] ? [`--${name}`, work.fields[name]] : []));
}

/** `--value` for a field whose choices are flags. */
function flag(work: Work, name: string): string[] {
  return work.fields[name] ? [`--${work.fields[name]}`] : [];
}

const hasInput = (work: Work) => work.fields.input !== "";
const latex = ["--format", "latex"];

// Programs: in Imp, in a language of one's own, or in Jasmin.

const programInput: Field = { name: "input", label: "Input", isLong: true };

const variables: Field = {
  name: "variables",
  label: "After the output",
  choices: [
    ["", "Nothing more"],
    ["vars", "The variables"],
  ],
};

const optimisation: Field = {
  name: "optimisation",
  label: "Jasmin text, class and jar",
  choices: [
    ["0", "As translated"],
    ["1", "Optimised"],
  ],
};

const division: Field = {
  name: "division",
  label: "7 / 2 in a rule",
  choices: [
    ["", "As written"],
    ["real", "3.5"],
    ["integer", "3"],
  ],
};

function program(work: Work): string[] {
  const definition = work.files.length > 1 ? ["--definition", work.files[0].name] : [];
  return [mainName(work), ...definition, ...options(work, "division")];
}

function compile(form: string): Command {
  return (work) => [
    ...["compile", ...program(work), ...options(work, "scheme")],
    ...["-O", work.fields.optimisation, "--emit", form],
  ];
}

const programCommands = {
  longSections: ["schemes", "tree", "run"],
  page: (work: Work) => ["report", ...program(work), ...options(work, "input")],
  output: (work: Work) => [
    ...["run", ...program(work)],
    ...[...options(work, "scheme"), ...flag(work, "variables")],
  ],
};

const jasminText: View = { id: "jasmin-text", title: "Jasmin", command: compile("jasmin") };

const binaries: Product[] = [
  { title: "Class file, for a JVM", ending: ".class", command: compile("class") },
  { title: "Jar, for java -jar", ending: ".jar", command: compile("jar") },
];

const programProducts: Product[] = [
  ...binaries,
  { title: "Jasmin text", ending: ".j", command: compile("jasmin") },
  {
    title: "The schemes side by side, in LaTeX",
    ending: ".tex",
    command: (work) => ["compare", ...program(work), ...latex],
  },
];

// Grammars

const methods: Field["choices"] = [
  ["", "LALR(1)"],
  ["ll1", "LL(1)"],
  ["lr0", "LR(0)"],
  ["slr", "SLR(1)"],
  ["lr1", "LR(1)"],
  ["ielr", "IELR(1)"],
];

const grammarFields: Field[] = [
  { name: "input", label: "Text to parse", isLong: true },
  { name: "method", label: "Method", choices: methods },
  {
    name: "construction",
    label: "Construction, in Working",
    choices: [
      ["", "DeRemer–Pennello"],
      ["merge", "Merge LR(1) states"],
      ["incremental", "Merge as it goes"],
      ["propagate", "Propagation"],
      ["symbolic", "Symbolic"],
    ],
    applies: (work) => work.fields.method === "",
  },
  {
    name: "notation",
    label: "Notation",
    choices: [
      ["", "Automatic"],
      ["ebnf", "EBNF (--ebnf)"],
      ["no-arrow", "No arrows (--no-arrow)"],
    ],
  },
  { name: "start", label: "Start symbol", hint: "--start" },
  { name: "epsilon", label: "Symbol for ε", hint: "--epsilon" },
];

function grammar(work: Work): string[] {
  return [mainName(work), ...flag(work, "notation"), ...options(work, "start", "epsilon")];
}

function table(work: Work): string[] {
  return [
    "table",
    ...grammar(work),
    ...options(work, work.fields.method ? "method" : "construction"),
  ];
}

function parse(work: Work): string[] {
  return ["parse", ...grammar(work), ...options(work, "method", "input")];
}

// Definitions

function definition(work: Work): string[] {
  return [mainName(work), ...options(work, "division")];
}

function translate(work: Work): string[] {
  return ["translate", ...definition(work), ...options(work, "strategy", "input")];
}

// Automata

function automaton(work: Work): string[] {
  // As in the file that the page is made from, blank lines are no part of an expression.
  const lines = work.files[0].text.split("\n").filter((line) => line.trim() !== "");
  const expression = lines.join("\n").trimStart();

  return work.fields.form ? ["--regex", expression, ...plusIsUnion(work)] : [mainName(work)];
}

function plusIsUnion(work: Work): string[] {
  return work.fields.form === "plus-is-union" ? ["--plus-is-union"] : [];
}

export const subjects = {
  program: {
    title: "Program",
    files: [{ name: "program.imp", syntax: "imp" }],
    fields: [
      programInput,
      {
        name: "scheme",
        label: "Scheme",
        choices: [
          ["", "Backpatching"],
          ["attribute", "Attributes"],
          ["on-the-fly", "On the fly"],
        ],
      },
      variables,
      optimisation,
    ],
    ...programCommands,
    page: (work) => [...programCommands.page(work), "--as", "program"],
    views: [jasminText],
    products: programProducts,
  },

  grammar: {
    title: "Grammar",
    files: [{ name: "grammar.txt", syntax: "grammar" }],
    fields: grammarFields,
    page: (work) => [
      "report",
      ...grammar(work),
      "--as",
      "grammar",
      ...options(work, "method", "input"),
    ],
    output: (work) => (hasInput(work) ? parse(work) : ["grammar", ...grammar(work), "--summary"]),
    views: [
      {
        id: "working",
        title: "Working",
        command: (work) => [...table(work), "--steps"],
        isPage: true,
      },
      {
        id: "sentences",
        title: "Sentences",
        command: (work) => ["grammar", ...grammar(work), "--sentences", "25"],
        isPage: true,
      },
      {
        id: "transformed",
        title: "For LL",
        command: (work) => ["transform", ...grammar(work), "--left-recursion", "--left-factor"],
      },
    ],
    products: [
      {
        title: "Sets and classes, in LaTeX",
        ending: "-sets.tex",
        command: (work) => ["grammar", ...grammar(work), ...latex],
      },
      {
        title: "The table, in LaTeX",
        ending: "-table.tex",
        command: (work) => [...table(work), ...latex],
      },
      {
        title: "The steps of the parse, in LaTeX",
        ending: "-parse.tex",
        command: (work) => [...parse(work), "--trace", ...latex],
        applies: hasInput,
      },
      {
        title: "A parser in C++",
        ending: ".hpp",
        command: (work) => ["generate", ...grammar(work)],
      },
    ],
  },

  definition: {
    title: "Definition",
    files: [{ name: "definition.sdd", syntax: "definition" }],
    fields: [
      { name: "input", label: "Text to translate", isLong: true },
      {
        name: "strategy",
        label: "Strategy",
        choices: [
          ["", "As early as possible"],
          ["graph", "By the dependency graph"],
          ["walk", "By a walk of the tree"],
          ["ll", "During an LL parse"],
          ["lr", "During an LR parse"],
        ],
      },
      division,
    ],
    page: (work) => [
      "report",
      ...definition(work),
      "--as",
      "definition",
      ...options(work, "input"),
    ],
    output: (work) => (hasInput(work) ? translate(work) : ["sdd", mainName(work)]),
    firstView: "evaluation",
    views: [
      {
        id: "stack",
        title: "Stack",
        command: (work) => [...translate(work), "--trace"],
        isPage: true,
        applies: hasInput,
      },
      {
        id: "as-read",
        title: "As read",
        command: (work) => ["sdd", mainName(work), "--to", "sdd"],
      },
    ],
    products: [
      {
        title: "The annotated tree, in LaTeX",
        ending: "-tree.tex",
        command: (work) => [...translate(work), "--tree", ...latex],
        applies: hasInput,
      },
      {
        title: "The class, in LaTeX",
        ending: "-class.tex",
        command: (work) => ["sdd", mainName(work), ...latex],
      },
      {
        title: "A translator in C++",
        ending: ".hpp",
        command: (work) => ["generate", ...definition(work)],
      },
    ],
  },

  language: {
    title: "Language",
    files: [
      { name: "language.sdd", syntax: "definition" },
      { name: "program.txt", syntax: "own" },
    ],
    fields: [programInput, variables, optimisation, division],
    ...programCommands,
    views: [jasminText],
    products: programProducts,
  },

  automaton: {
    title: "Automaton",
    files: [{ name: "automaton.txt", syntax: "automaton" }],
    fields: [
      { name: "input", label: "Word", hint: "ε" },
      {
        name: "form",
        label: "The text is",
        choices: [
          ["", "An automaton"],
          ["regex", "An expression"],
          ["plus-is-union", "One with + for |"],
        ],
      },
    ],
    page: (work) => [
      ...["report", mainName(work), "--as", work.fields.form ? "regex" : "automaton"],
      ...[...plusIsUnion(work), "--input", work.fields.input],
    ],
    output: (work) => ["automaton", ...automaton(work), "--accepts", work.fields.input],
    views: [],
    products: [
      {
        title: "Its table, in LaTeX",
        ending: ".tex",
        command: (work) => ["automaton", ...automaton(work), ...latex],
      },
      {
        title: "A file for JFLAP",
        ending: ".jff",
        command: (work) => ["automaton", ...automaton(work), "--format", "jff"],
      },
    ],
  },

  jasmin: {
    title: "Jasmin",
    files: [{ name: "Program.j", syntax: "jasmin" }],
    fields: [programInput, { ...optimisation, label: "Class and jar" }],
    ...programCommands,
    views: [],
    products: binaries,
  },
} satisfies Record<string, Subject>;

export type SubjectId = keyof typeof subjects;

export function commandOf(
  { command, isPage }: Pick<View, "command" | "isPage">,
  work: Work,
): string[] {
  return [...command(work), ...(isPage ? ["--format", "html"] : [])];
}

export function subjectOf(work: Work): Subject {
  return subjects[work.subject];
}
