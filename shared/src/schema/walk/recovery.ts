// What to make of a child that does not fit. Each way to explain it is tried on the siblings that
// follow, and the one that gets furthest wins. So one mistake gives one error.

import { Id, Kind, nearest, XINCLUDE, type NodeId } from "#core/tree";
import { firstPiece, nextPiece } from "#core/xpath/model";
import { nameOf, type Name } from "../model/names.js";
import { isElementRule, type Content, type ElementRule, type Term } from "../model/rules.js";
import { Doubt } from "./doubts.js";
import * as complain from "./element-errors.js";
import type { Frame, Grammar } from "./frame.js";

const LOOK_AHEAD = 6;
/** How far a missing element is looked for among the later siblings. */
const SEARCH_AHEAD = 200;
const STATES_SEARCHED = 300;
/** An element in which errors are not reported has no limit of errors to end this work. */
const SILENT_RECOVERIES = 50;

interface Path {
  readonly rules: readonly ElementRule[];
  readonly end: Content;
}

/** The fewest elements that lead from one place to another. */
function shortestPath(from: Content, isGoal: (content: Content) => boolean): Path | undefined {
  const paths: Path[] = [{ rules: [], end: from }];
  const seen = new Set([from]);
  for (const { rules, end } of paths) {
    for (const rule of end.expected.filter(isElementRule)) {
      const next = end.after(rule.name)?.next;
      if (!next || seen.has(next)) continue;
      const path = { rules: [...rules, rule], end: next };
      if (isGoal(next)) return path;
      if (seen.add(next).size > STATES_SEARCHED) return undefined;
      paths.push(path);
    }
  }
  return undefined;
}

function pathToEnd(from: Content): Path | undefined {
  const { lacking } = from;
  return lacking ? { rules: lacking, end: from } : shortestPath(from, (each) => each.isComplete);
}

/** The names of the next elements, and whether there are no more. */
function namesFrom({ subject }: Frame, first: NodeId, most: number): [Name[], boolean] {
  const { store } = subject;
  const names: Name[] = [];
  let at = first;
  for (; at !== Id.None && names.length < most; at = nextPiece(store, at))
    if (store.kind(at) === Kind.Element) names.push(subject.elementName(at));
  return [names, at === Id.None];
}

interface Guess {
  readonly next: Content;
  readonly term: Term | undefined;
  /** Those that it takes to be missing so far. They may yet come. */
  readonly skipped?: readonly ElementRule[];
  readonly report: () => void;
}

/** How many of the following siblings fit, and a little more if the parent can end after them. */
function scoreOf(
  frame: Frame,
  { next: content, skipped }: Guess,
  [names, isAll]: [Name[], boolean],
): number {
  const awaited = new Set([...(frame.late ?? []), ...(skipped ?? []).map(({ name }) => name.key)]);
  let score = 0;
  for (const name of names) {
    const next = content.after(name)?.next;
    if (next || awaited.delete(name.key)) score++;
    content = next ?? content;
  }
  return score + (isAll && content.isComplete ? 0.5 : 0);
}

function markMisplaced(frame: Frame, name: Name): void {
  (frame.misplaced ??= new Map()).set(name.key, name);
}

/** It is a slip for one that is expected, or lacks that one's namespace. */
function asMisnamed(grammar: Grammar, frame: Frame, child: NodeId, name: Name): Guess | undefined {
  const { content } = frame;
  const rules = content.expected.filter(isElementRule);
  const twin = rules.find((rule) => rule.name.local === name.local);
  const meant =
    twin ??
    (grammar.declares(name) ? undefined : nearest(name.local, rules, (rule) => rule.name.local));
  const move = meant && content.after(meant.name);
  if (!move) return undefined;
  const report = (): void => complain.misnamed(frame, child, meant.name);
  // In the wrong namespace, so is all that it holds.
  return { next: move.next, term: meant.name.uri === name.uri ? move.term : undefined, report };
}

/** Something that has to come before it is missing, or comes later. */
function asEarly(frame: Frame, child: NodeId, name: Name): Guess | undefined {
  const path = shortestPath(frame.content, (content) => content.after(name) !== undefined);
  const move = path?.end.after(name);
  if (!path || !move) return undefined;
  const report = (): void => {
    const lacking = path.rules.filter((rule) => !frame.misplaced?.has(rule.name.key));
    const [later] = namesFrom(frame, nextPiece(frame.subject.store, child), SEARCH_AHEAD);
    const late = lacking.find(
      ({ name: { key } }) =>
        later.some((each) => each.key === key) && !fitsLater(move.next, later, key),
    );
    if (late) {
      for (const rule of lacking) (frame.late ??= new Set()).add(rule.name.key);
      complain.early(frame, child, late.name);
    } else if (lacking.length > 0) complain.missing(frame, frame.content, lacking, child);
  };
  return { ...move, skipped: path.rules, report };
}

/** Whether the first of these names that has this key is in its right place. */
function fitsLater(content: Content, names: readonly Name[], key: string): boolean {
  for (const name of names) {
    const next = content.after(name)?.next;
    if (name.key === key) return next !== undefined;
    content = next ?? content;
  }
  return false;
}

function guessesFor(grammar: Grammar, frame: Frame, child: NodeId, name: Name): Guess[] {
  const { content, previous } = frame;
  const term = frame.termFor(name);
  const report = (): void => {
    markMisplaced(frame, name);
    complain.unexpected(frame, child, content);
  };
  const misnamed = asMisnamed(grammar, frame, child, name);
  if (misnamed) return [misnamed, { ...misnamed, next: content }];
  // The sibling before it has come too early, and skipped the places of this one and of others.
  const back = previous?.after(name);
  const replaced = content.expected
    .filter(isElementRule)
    .map((rule) => content.after(rule.name)?.next);
  return [
    { next: content, term, report },
    ...[asEarly(frame, child, name) ?? []].flat(),
    ...(back ? [{ ...back, report }] : []),
    ...[...new Set(replaced)].flatMap((next) => (next ? { next, term, report } : [])),
  ];
}

const INCLUDE = nameOf(XINCLUDE, "include");
const INCLUDE_IN_DTD = nameOf("", "xi:include");

export function recover(
  grammar: Grammar,
  frame: Frame,
  child: NodeId,
  name: Name,
): Term | undefined {
  const { subject, content } = frame;
  const { doubts, store } = subject;
  frame.isMarred = true;
  if (doubts.has(child, Doubt.Included)) {
    // The schema describes the document before its includes are resolved.
    const move = content.after(grammar.usesNamespaces ? INCLUDE : INCLUDE_IN_DTD);
    if (move) frame.content = move.next;
    if (move) return frame.termFor(name);
  }
  // The parser reports a second root.
  if (frame.node === Id.Document && frame.previous) return undefined;
  const isExcused = frame.late?.delete(name.key);
  const isSilent =
    subject.isSilent ||
    doubts.has(child, Doubt.Name) ||
    subject.isUnbound(child) ||
    (doubts.has(frame.node, Doubt.Children) && grammar.declares(name));
  if (isExcused || (isSilent && ++frame.recoveries > SILENT_RECOVERIES)) return frame.termFor(name);

  const following = namesFrom(frame, nextPiece(store, child), LOOK_AHEAD);
  let [best, bestScore]: [Guess | undefined, number] = [undefined, -1];
  for (const guess of guessesFor(grammar, frame, child, name)) {
    const score = scoreOf(frame, guess, following);
    if (score > bestScore) [best, bestScore] = [guess, score];
  }
  const { next, term, report } = best as Guess;
  if (isSilent) doubts.add(frame.node, Doubt.Children);
  else report();
  frame.previous = content;
  frame.content = next;
  return term;
}

/** For an element that ends before its content is complete. */
export function reportIncomplete(frame: Frame): void {
  const { subject, node, content, misplaced } = frame;
  if (subject.doubts.has(node, Doubt.Children | Doubt.Name)) return;
  if ([...(misplaced?.values() ?? [])].some((name) => content.after(name)?.next.isComplete)) return;
  const lacking = pathToEnd(content)?.rules.filter(({ name }) => !misplaced?.has(name.key));
  const hasChildren = namesFrom(frame, firstPiece(subject.store, node), 1)[0].length > 0;
  // Where a text stands in place of the children, the text is the mistake.
  if (lacking?.length === 0 || (frame.isMarred && (!hasChildren || !lacking))) return;
  complain.missing(frame, content, lacking ?? [], Id.None);
}
