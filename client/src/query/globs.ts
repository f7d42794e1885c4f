/** The patterns that a glob with `{a,b}` stands for. VS Code's file search takes no nested braces. */
function expandBraces(pattern: string): string[] {
  const innermost = /\{([^{}]*)\}/.exec(pattern);
  if (!innermost) return [pattern];
  const before = pattern.slice(0, innermost.index);
  const after = pattern.slice(innermost.index + innermost[0].length);
  return innermost[1].split(",").flatMap((choice) => expandBraces(before + choice + after));
}

/** One glob that matches whatever any of these does. */
export function anyOf(patterns: readonly string[]): string {
  return `{${[...new Set(patterns.flatMap(expandBraces))].join(",")}}`;
}
