/** How many letters must be changed, added, dropped or swapped to turn one name into the other. */
export function editDistance(one: string, other: string): number {
  let [older, previous]: number[][] = [[], Array.from({ length: other.length + 1 }, (_, at) => at)];
  for (let row = 1; row <= one.length; row++) {
    const current = [row];
    for (let at = 1; at <= other.length; at++) {
      const isSwap = row > 1 && one[row - 1] === other[at - 2] && one[row - 2] === other[at - 1];
      current[at] = Math.min(
        previous[at] + 1,
        current[at - 1] + 1,
        previous[at - 1] + (one[row - 1] === other[at - 1] ? 0 : 1),
        isSwap ? older[at - 2] + 1 : Infinity,
      );
    }
    [older, previous] = [previous, current];
  }
  return previous[other.length];
}

const LONGEST_COMPARED = 80;

/** The choice that `typed` is most likely a slip for: in letter case, or in a letter or two. */
export function nearest<Choice>(
  typed: string,
  choices: Iterable<Choice>,
  textOf: (choice: Choice) => string,
): Choice | undefined {
  if (typed.length > LONGEST_COMPARED) return undefined;
  const loose = typed.toLowerCase();
  let least = typed.length < 3 ? 1 : typed.length < 7 ? 2 : 3;
  let best: Choice | undefined;
  for (const choice of choices) {
    const text = textOf(choice);
    if (Math.abs(text.length - typed.length) >= Math.max(least, 1)) continue;
    if (text === typed) return choice;
    const slips = editDistance(loose, text.toLowerCase());
    if (slips < least) [least, best] = [slips, choice];
  }
  return best;
}
