import { isPairAt } from "#core/tree";

export const STRETCH = 65_536;

/**
 * Changes a text a stretch at a time. Replacing single characters takes many times the room of the
 * result, which for a long text would fill the heap.
 */
export function inStretches(text: string, change: (stretch: string) => string): string {
  if (text.length <= STRETCH) return change(text);
  const changed: string[] = [];
  for (let at = 0, end; at < text.length; at = end) {
    end = at + STRETCH + Number(isPairAt(text, at + STRETCH - 1));
    changed.push(change(text.slice(at, end)));
  }
  return changed.join("");
}
