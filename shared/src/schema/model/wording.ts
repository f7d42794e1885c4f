/** The most choices that a message lists. */
const MOST_LISTED = 9;

/** "a, b or c". */
export function listed(choices: readonly string[], last = "or"): string {
  const distinct = [...new Set(choices)];
  if (distinct.length > MOST_LISTED + 1)
    return `${distinct.slice(0, MOST_LISTED).join(", ")} ${last} ${distinct.length - MOST_LISTED} others`;
  const final = distinct.pop() ?? "";
  return distinct.length > 0 ? `${distinct.join(", ")} ${last} ${final}` : final;
}

/** On one line, and no longer than this. */
export function abridged(text: string, length: number): string {
  const line = text
    .slice(0, length * 4)
    .replace(/\s+/g, " ")
    .trim();
  return line.length > length ? `${line.slice(0, length).replace(/[\ud800-\udbff]$/, "")}…` : line;
}
