// The data that each kind of page carries for its script.

interface ProgramData {
  source: string;
  methods: {
    title: string;
    code: { label: string; text: string; variable: string; line: number }[];
  }[];
  schemes: Scheme[];
  run: { steps: RunStep[]; ending: string };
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

/** The state before an instruction runs, and what it writes. */
interface RunStep {
  method: number;
  index: number;
  depth: number;
  stack: string[];
  variables: [string, string][];
  writes: string;
}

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
