// Follows what is typed at each cursor. The server says what should stand for it, and this works
// out the edits that get there. It knows neither XML nor the editor.

import type { Key, Run, Shown } from "#core/protocol";

export interface Change {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export interface LiveRun extends Run {
  cursor: number;
  /** The text between the start and the cursor. */
  shown: string;
  /** The text is what the server last asked for. */
  isSettled: boolean;
  /** The last key was Backspace, which must not be answered by putting text back. */
  isErasing: boolean;
}

/** How a run's text must change: just before its cursor, and after it. */
export interface Correction {
  readonly run: LiveRun;
  readonly before: Change;
  readonly after: Change;
  /** The text that the run grows over. */
  readonly taken: string;
  readonly end: number;
}

export function isIdle({ start, end, text }: Change): boolean {
  return start === end && text === "";
}

/** Anything else is a paste or a suggestion, after which the cursor may be anywhere. */
function keyOf(text: string): Key | undefined {
  const [, first, after] =
    /^(\r?\n[ \t]*)(\r?\n[ \t]*)?$/.exec(text) ??
    /^(["'([{])(["')\]}])$/.exec(text) ??
    /^(.|[^<>"'=/\r\n]+)()$/u.exec(text) ??
    [];
  return first === undefined ? undefined : { text: first, after: after || undefined };
}

/** Takes back the keys that wrote the last `length` characters. */
function erase(keys: Key[], length: number): void {
  for (let left = length, key; left > 0 && (key = keys.pop()); left -= key.text.length) {
    if (key.text.length > left) keys.push({ ...key, text: key.text.slice(0, -left) });
  }
}

function sharedStart(one: string, other: string): number {
  let length = 0;
  while (length < one.length && one[length] === other[length]) length++;
  return length;
}

function sharedEnd(one: string, other: string): number {
  let length = 0;
  while (length < one.length && one.at(-1 - length) === other.at(-1 - length)) length++;
  return length;
}

/** What `Runs` must know of the editor when a change comes. Offsets are from before the change. */
export interface Place {
  /** Whether the user's cursor is there. */
  readonly isAtCursor: boolean;
  /** The whitespace before the change, if nothing else is on the line there. */
  readonly indent: string;
}

let rounds = 0;

export class Runs {
  round = ++rounds;
  private runs: LiveRun[] = [];
  /** Runs that the cursors have left before they were settled. */
  private left: LiveRun[] = [];

  /** The runs to ask the server about next. */
  get due(): readonly LiveRun[] {
    if (this.left.length > 0) return this.left;
    return this.runs.some(({ isSettled }) => !isSettled) ? this.runs : [];
  }

  get lastKey(): string | undefined {
    return this.runs.at(0)?.keys.at(-1)?.text;
  }

  /** What has been typed at a cursor that is at `offset`. */
  typedAt(offset: number): string {
    return (this.runs.find(({ cursor }) => cursor === offset)?.keys ?? [])
      .map(({ text }) => text)
      .join("");
  }

  clear(): void {
    this.runs = [];
    this.left = [];
    this.round = ++rounds;
  }

  /** Takes in the changes of one event that were not our own. */
  follow(changes: readonly (Change & Place)[]): void {
    const typedIn = new Set<LiveRun>();
    let growth = 0;
    for (const each of [...changes].sort((one, other) => one.start - other.start)) {
      const change = { ...each, start: each.start + growth, end: each.end + growth };
      growth += change.text.length - (change.end - change.start);
      const run = this.runs.find(({ cursor }) => change.start <= cursor && cursor <= change.end);
      const typed = run && this.extend(run, change) ? run : this.begin(change);
      this.shiftOthers(change, typed);
      if (typed && typed !== run) this.runs.push(typed);
      if (typed) typedIn.add(typed);
      if (!typed || typed !== run || this.left.length > 0) this.round = ++rounds;
    }
    if (typedIn.size === 0 || typedIn.size === this.runs.length) return;
    this.left.push(...this.runs.filter((run) => !typedIn.has(run) && !run.isSettled));
    this.left.sort((one, other) => one.start - other.start);
    this.runs = [...typedIn];
    this.round = ++rounds;
  }

  private begin({ start, text, isAtCursor, indent }: Change & Place): LiveRun | undefined {
    const key = isAtCursor ? keyOf(text) : undefined;
    if (!key) return undefined;
    const cursor = start + key.text.length;
    return {
      start: start - indent.length,
      cursor,
      shown: indent + key.text,
      end: start + text.length,
      keys: indent === "" ? [key] : [{ text: indent }, key],
      replaced: "",
      isSettled: false,
      isErasing: false,
    };
  }

  /** Tells whether the change was typing that goes on from the run's last key. */
  private extend(run: LiveRun, { start, end, text }: Change): boolean {
    const key = keyOf(text);
    // What is replaced after the cursor may only be a closing bracket that is typed over.
    const isTypedOver = end === run.cursor + 1 && text.length === 1 && end <= run.end;
    if ((!key && text !== "") || start < run.start || (end > run.cursor && !isTypedOver))
      return false;
    const erased = run.shown.slice(start - run.start);
    if (!this.typedAt(run.cursor).endsWith(erased)) return false;
    erase(run.keys, erased.length);
    if (key) run.keys.push(key);
    run.shown = run.shown.slice(0, start - run.start) + (key?.text ?? "");
    run.cursor = start + (key?.text.length ?? 0);
    run.end += text.length - (end - start);
    run.isSettled = false;
    run.isErasing = !key;
    return true;
  }

  /** A run ends when something else changes its text. */
  private shiftOthers({ start, end, text }: Change, typed: LiveRun | undefined): void {
    const from = Math.min(start, typed?.start ?? start);
    const stays = (run: LiveRun): boolean => {
      if (run === typed || from >= run.end) return true;
      if (end > run.start) return false;
      move(run, text.length - (end - start));
      return true;
    };
    this.runs = this.runs.filter(stays);
    this.left = this.left.filter(stays);
  }

  /** `read` gives the document's text between two offsets. */
  corrections(answers: readonly Shown[], read: (from: number, to: number) => string): Correction[] {
    return this.due.map((run, index) => {
      const { start, cursor } = run;
      const [before, wanted] = [run.shown, answers[index]];
      const isRefused = run.isErasing && wanted.before.length > before.length;
      const end = run.end + (isRefused ? 0 : wanted.reach);
      const after = read(cursor, end);
      const shown = isRefused ? { before, after } : wanted;
      const [head, foot] = [sharedStart(before, shown.before), sharedEnd(after, shown.after)];
      return {
        run,
        before: { start: start + head, end: cursor, text: shown.before.slice(head) },
        after: {
          start: cursor,
          end: end - foot,
          text: shown.after.slice(0, shown.after.length - foot),
        },
        taken: read(run.end, end),
        end,
      };
    });
  }

  /** Call it once the corrections are made, and before any later change is followed. */
  settle(corrections: readonly Correction[]): void {
    const growthOf = ({ start, end, text }: Change): number => text.length - (end - start);
    const all = [...this.runs, ...this.left];
    for (const { run, before, after, taken, end } of [...corrections].reverse()) {
      const growth = growthOf(before) + growthOf(after);
      this.runs = this.runs.filter(({ start }) => start <= run.start || start >= end);
      for (const other of all) if (other.start > run.start) move(other, growth);
      run.shown = run.shown.slice(0, before.start - run.start) + before.text;
      run.cursor += growthOf(before);
      run.end = end + growth;
      run.replaced += taken;
      run.isSettled = true;
    }
    if (this.left.length > 0) this.round = ++rounds;
    this.left = [];
  }
}

function move(run: LiveRun, by: number): void {
  run.start += by;
  run.cursor += by;
  run.end += by;
}
