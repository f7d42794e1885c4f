/** Whether one name could be a slip for the other: letter case, or a few letters. */
export function areAlike(first: string, second: string): boolean {
  let a = first.toLowerCase();
  let b = second.toLowerCase();
  const length = Math.max(a.length, b.length);
  let start = 0;
  while (start < a.length && a[start] === b[start]) start++;
  a = a.slice(start);
  b = b.slice(start);
  let end = 0;
  while (end < a.length && end < b.length && a[a.length - 1 - end] === b[b.length - 1 - end]) end++;
  // What is left between the common start and the common end is the slip.
  const slip = Math.max(a.length, b.length) - end;
  return slip <= 2 && slip * 2 <= length;
}
