// Turns a formatted text into small edits, so that the cursor, the selection and folds stay put.

import { Char, isPairAt, isSpace, skipSpace, type Replacement } from "#core/tree";

/** Beyond this many, an editor applies one large edit much faster. */
const MOST_EDITS = 10_000;
/** Equal stretches are passed a block at a time, which V8 compares as memory. */
const BLOCK = 4096;
const FEW = 256;

function commonLength(old: string, from: number, fresh: string, to: number): number {
  const most = Math.min(old.length - from, fresh.length - to);
  let length = 0;
  while (length < most && old.charCodeAt(from + length) === fresh.charCodeAt(to + length)) {
    if (++length !== FEW) continue;
    const block = (text: string, at: number): string =>
      text.slice(at + length, at + length + BLOCK);
    while (length + BLOCK <= most && block(old, from) === block(fresh, to)) length += BLOCK;
  }
  return length;
}

/** An edit may start or end neither inside a surrogate pair nor inside CRLF. */
function splits(text: string, at: number): boolean {
  if (at === 0) return false;
  const isCrLf =
    text.charCodeAt(at - 1) === Char.CARRIAGE_RETURN && text.charCodeAt(at) === Char.LINE_FEED;
  return isCrLf || isPairAt(text, at - 1);
}

/** Replaces `old[start..end]` by `fresh[from..to]`, less the end that the two have in common. */
function trimmedEdit(
  old: string,
  start: number,
  end: number,
  fresh: string,
  from: number,
  to: number,
): Replacement {
  const most = Math.min(end - start, to - from);
  let same = 0;
  while (same < most && old.charCodeAt(end - 1 - same) === fresh.charCodeAt(to - 1 - same)) same++;
  if (same > 0 && (splits(old, end - same) || splits(fresh, to - same))) same--;
  return { start, end: end - same, text: fresh.slice(from, to - same) };
}

/** The next markup that is not an end tag. Settings change tags, but add and remove only end tags. */
function nextLandmark(text: string, from: number): number {
  let at = text.indexOf("<", from + 1);
  while (at >= 0 && text.charCodeAt(at + 1) === Char.SLASH) at = text.indexOf("<", at + 1);
  return at < 0 ? text.length : at;
}

/** Walks the two texts side by side. The edits are in order, and do not touch each other. */
export function smallEdits(old: string, fresh: string): Replacement[] {
  const edits: Replacement[] = [];
  let firstDifference = 0;
  for (let at = 0, to = 0; ;) {
    let same = commonLength(old, at, fresh, to);
    if (at + same === old.length && to + same === fresh.length) return edits;
    if (same > 0 && (splits(old, at + same) || splits(fresh, to + same))) same--;
    at += same;
    to += same;
    if (edits.length === 0) firstDifference = at;
    if (edits.length === MOST_EDITS) {
      return [trimmedEdit(old, firstDifference, old.length, fresh, firstDifference, fresh.length)];
    }

    let end = skipSpace(old, at);
    let freshEnd = skipSpace(fresh, to);
    const isLayout = isSpace(old.charCodeAt(at)) || isSpace(fresh.charCodeAt(to));
    if (!isLayout || old.charAt(end) !== fresh.charAt(freshEnd)) {
      end = nextLandmark(old, end);
      freshEnd = nextLandmark(fresh, freshEnd);
    }
    edits.push(trimmedEdit(old, at, end, fresh, to, freshEnd));
    at = end;
    to = freshEnd;
  }
}
