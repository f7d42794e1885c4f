// libxml2 hands a few errors to no handler, such as RELAX NG's dangling IDREFs, and prints them
// instead. It binds `console.error` as it loads, so this module has to be imported before it.

let printed: string[] = [];

console.error = (line: unknown): void => void printed.push(String(line));

/** The lines that were printed since the last call. */
export function takePrinted(): string[] {
  const lines = printed;
  printed = [];
  return lines;
}
