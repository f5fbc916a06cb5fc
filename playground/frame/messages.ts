// What passes between the playground and the page in its frame.

/** Each source line that has code, and the class that gives it its colour. */
export type Shades = { line: number; shade: string }[];

/** How far the page and its panels are scrolled. A panel is known by its section and its number. */
export type Scrolls = Record<string, [left: number, top: number]>;

/** From the playground: in the page's text at first, and later as a message. */
export interface Showing {
  section: string;
  theme: string;

  /** The source line whose bytecode is marked, or 0. */
  line: number;
}

export interface Start extends Showing {
  scrolls: Scrolls;
}

/** From the page. It says `shades` once, when it is ready to be seen. */
export type News =
  | { shades: Shades }
  | { scrolls: Scrolls }
  | { section: string }
  | { theme: string }
  | { line: number };
