// The data that each kind of page carries for its script.

interface ProgramData {
  program: Program;
  run: Run | null;
}

/** A stretch of text, and the class that colours it, if any. */
type StyledText = [style: string, text: string];

interface Program {
  source: StyledText[];
  methods: {
    title: string;
    /** The names of the slots. Some may have none. */
    locals: string[];
    code: { label: string; text: StyledText[]; variable: string; line: number }[];
  }[];
  fields: { name: string; value: RunValue }[];
  schemes: Scheme[];
}

interface Scheme {
  name: string;
  /** In their final order. */
  lines: { text: string; isLabel: boolean; isOpen: boolean }[];
  steps: SchemeStep[];
}

interface SchemeStep {
  production: string;
  rule: string;
  /** How much of the source the scheme has read. */
  reached: number;
  made: number[];
  patches: { line: number; target: string }[];
  /** The `code` attribute that the rule sets, if any, and the lines that it then holds. */
  attribute: string;
  first: number;
  count: number;
}

interface Run {
  /** The moments before each instruction. The last is the end: its instruction changes nothing. */
  steps: RunStep[];
  changes: RunChange[];
  /** The steps at which stepping by line stops. */
  lineStops: number[];
  outcome: "ended" | "failed" | "cut";
  ending: string;
}

/** An int, the number of an array of numbers, or any other value as it is shown. */
type RunValue = number | [array: number] | string;

/** The operand stack is the lowest `kept` values of the step before, and then those `pushed`. */
type RunStep = [instruction: number, line: number, kept: number, ...pushed: RunValue[]];

/** A change, after the number of the first step that sees it. Arrays are numbered as they come. */
type RunChange =
  | [step: number, kind: "call", method: number]
  | [step: number, kind: "return"]
  | [step: number, kind: "local", slot: number, value: RunValue]
  | [step: number, kind: "field", field: number, value: RunValue]
  | [step: number, kind: "array", length: number, zero: RunValue]
  | [step: number, kind: "element", array: number, index: number, value: RunValue]
  | [step: number, kind: "write", text: string];

interface GrammarData {
  classes: { name: string; holds: boolean }[];
  conflicts: { table: string; row: number; column: number; target: string }[];
  /** If so, node n of the automaton is state n. */
  hasWholeAutomaton?: boolean;
  parse?: ParseData;
}

interface ParseData {
  table: string;
  isTopDown: boolean;
  titles: string[];
  /** `row` and `column` are the cell that it consults, and `node` the tree's node that it makes. */
  steps: { cells: string[]; row?: number; column?: number; node?: number }[];
}

interface DefinitionData {
  steps: {
    production: string;
    rule: string;
    result: string;
    gives: Spot[];
    needs: Spot[];
    writes: string;
  }[];
}

/** A line of a node of the tree's picture. */
interface Spot {
  node: number;
  line: number;
}

interface AutomatonData {
  run?: AutomatonRun;
}

interface AutomatonRun {
  word: string[];
  /** Those of the picture, which the steps refer to by their numbers. */
  edges: { from: number; to: number }[];
  steps: {
    /** How many symbols of the word have been read. */
    read: number;
    states: string[];
    nodes: number[];
    edges: number[];
    /** Of a pushdown automaton, from the top. */
    stack?: string[];
  }[];
  outcome: "accepted" | "rejected" | "cut";
  ending: string;
}
