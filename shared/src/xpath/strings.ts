// XPath counts code points, where JavaScript counts UTF-16 units.

const SURROGATE = /[\ud800-\udfff]/;

export function stringLength(text: string): number {
  return SURROGATE.test(text) ? Array.from(text).length : text.length;
}

/** https://www.w3.org/TR/xpath-10/#function-substring */
export function substring(text: string, start: number, length?: number): string {
  const first = Math.round(start);
  const from = Math.max(first, 1) - 1;
  const to = length === undefined ? Infinity : first + Math.round(length) - 1;
  if (!(from < to)) return "";
  return SURROGATE.test(text) ? Array.from(text).slice(from, to).join("") : text.slice(from, to);
}

export function substringBefore(text: string, mark: string): string {
  return text.slice(0, Math.max(text.indexOf(mark), 0));
}

export function substringAfter(text: string, mark: string): string {
  const at = text.indexOf(mark);
  return at < 0 ? "" : text.slice(at + mark.length);
}

/** Makes a `translate` that keeps its table, as the last two arguments seldom change. */
export function translator(): (text: string, from: string, to: string) => string {
  let known = { from: "", to: "", table: new Map<string, string>() };
  return (text, from, to) => {
    if (from !== known.from || to !== known.to) {
      const replacements = Array.from(to);
      const pairs = Array.from(from, (key, index) => [key, replacements[index] ?? ""] as const);
      // Reversed, so that the first of a repeated character wins.
      known = { from, to, table: new Map(pairs.reverse()) };
    }
    let result = "";
    for (const character of text) result += known.table.get(character) ?? character;
    return result;
  };
}
