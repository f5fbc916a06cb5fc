// What passes between the playground and its frame.

/** Each source line that has code, and the class that gives it its colour. */
export type Shades = { line: number; shade: string }[];

/** From the playground. What an order does not mention stays as it is. */
export interface Order {
  /** A page of `sdtc report`, to be shown in place of the present one. */
  html?: string;

  /** The page is about something else, so it is not scrolled as the last one was. */
  isUnrelated?: boolean;

  section?: string;
  theme?: string;

  /** The source line whose bytecode is marked, or 0. */
  line?: number;
}

/** From the frame. It answers each order that has a section with `shades`. */
export type News = { shades: Shades } | { section: string } | { theme: string } | { line: number };
