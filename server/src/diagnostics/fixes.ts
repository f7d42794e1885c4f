// Which fixes are offered. The parser has worked them out, as it knew what the author meant. But
// among several errors a guess can be wrong, so each is tried before it is shown.

import type { Fix, Problem, Replacement } from "#core/tree";

/** The characters that the trials for one request may parse. Beyond that, fixes go untried. */
const EFFORT = 20_000_000;

export interface Offer extends Fix {
  readonly problem: Problem;
  readonly isPreferred: boolean;
}

export interface Faulty {
  readonly text: string;
  /** The errors and the hints. */
  readonly problems: readonly Problem[];
  /** How many errors a text has. */
  errorsIn(text: string): number;
  readonly errors: number;
}

function applied(text: string, edits: readonly Replacement[]): string {
  let [result, at] = ["", 0];
  for (const edit of edits.toSorted((one, other) => one.start - other.start)) {
    result += text.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  return result + text.slice(at);
}

/** What fixes of one kind have in common: their title without the names that it quotes. */
function kindOf({ title }: Fix): string {
  return title.replace(/"[^"]*"|<[^>]*>/g, "");
}

/** The same fix for every problem with that code, leaving out one that touches another. */
function forAll(problems: readonly Problem[], { code }: Problem, model: Fix): Fix | undefined {
  const fixes = problems
    .filter((problem) => problem.code === code)
    .flatMap(({ fixes = [] }) => fixes.find((fix) => kindOf(fix) === kindOf(model)) ?? []);
  const edits: Replacement[] = [];
  let count = 0;
  // Of two end tags that are due at one place, the later element's comes first.
  for (const fix of fixes.toReversed()) {
    const clashes = ({ start, end }: Replacement): boolean =>
      edits.some((other) => start < other.end && other.start < end);
    if (fix.edits.some(clashes)) continue;
    edits.push(...fix.edits);
    count++;
  }
  if (count < 2) return undefined;
  const isSame = fixes.every(({ title }) => title === model.title);
  return { title: `Fix all ${count} like this${isSame ? `: ${model.title}` : ""}`, edits };
}

/** The fixes for some of a document's problems, and then those for all of their kinds. */
export function offersFor(document: Faulty, chosen: readonly Problem[]): Offer[] {
  const { text, problems } = document;
  let effort = EFFORT;
  const helps = ({ edits }: Fix): boolean =>
    (effort -= text.length) < 0 || document.errorsIn(applied(text, edits)) <= document.errors;
  const single = chosen.flatMap((problem) =>
    (problem.fixes ?? [])
      .filter(helps)
      .map((fix, index) => ({ ...fix, problem, isPreferred: index === 0 })),
  );
  const codes = new Set<string>();
  const all = single.flatMap((offer) => {
    const { problem } = offer;
    const fix = codes.has(problem.code) ? undefined : forAll(problems, problem, offer);
    codes.add(problem.code);
    return fix && helps(fix) ? { ...fix, problem, isPreferred: false } : [];
  });
  return [...single, ...all];
}
