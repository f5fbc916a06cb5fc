// Between a command's words and the line that one would type for them.

/** Quotes work as in a shell; nothing else is special. Gives nothing if a quote is left open. */
export function wordsOf(line: string): string[] | undefined {
  const word = /(?:'[^']*'|"[^"]*"|[^\s'"])+/g;
  if (line.replace(word, "").trim() !== "") {
    return undefined;
  }

  const words = (line.match(word) ?? []).map((it) => it.replace(/'([^']*)'|"([^"]*)"/g, "$1$2"));
  return words[0] === "sdtc" ? words.slice(1) : words;
}

export function lineOf(words: string[]): string {
  const quoted = (word: string) => `'${word.replaceAll("'", `'"'"'`)}'`;
  return words.map((word) => (/^[\w./-]+$/.test(word) ? word : quoted(word))).join(" ");
}
