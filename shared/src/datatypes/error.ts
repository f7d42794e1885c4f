/** A value that will not do, with the code that W3C's Functions and Operators gives the fault. */
export class ValueError extends Error {
  constructor(
    readonly code: string,
    message: string,
    /** The value at fault, which may know where it came from. */
    readonly culprit?: unknown,
  ) {
    super(message);
  }
}

const LONGEST_QUOTE = 60;

/** A text in quotes, on one line and short enough for a message. */
export function quoted(text: string): string {
  const start = [...text.slice(0, LONGEST_QUOTE * 2).replace(/\s+/g, " ")];
  const isCut = start.length > LONGEST_QUOTE || text.length > LONGEST_QUOTE * 2;
  return `"${start.slice(0, LONGEST_QUOTE).join("")}${isCut ? "…" : ""}"`;
}
