// Parses a changed text by reading only the siblings around the change. The result is that of a
// whole parse, which is what happens whenever that is in doubt.

import {
  endTagStart,
  Flag,
  hasEndTag,
  hasTag,
  Id,
  Kind,
  nodeAt,
  startTagEnd,
  type NodeId,
  type Problem,
  type Span,
  type Store,
} from "#core/tree";
import { contentUpTo } from "./content.js";
import { textStart } from "./declaration.js";
import { documentParser, parseText, type Parsed, type TextOptions } from "./parse.js";
import type { ParseCode } from "./problems.js";
import { span } from "./reporter.js";

/** How many ever wider stretches are tried. */
const ATTEMPTS = 8;

/** Faults that change nothing around them, and that nothing around them changes. */
const SELF_CONTAINED: ReadonlySet<string> = new Set<ParseCode>([
  "bare-ampersand",
  "cdata-end-in-text",
  "duplicate-attribute",
  "html-entity",
  "invalid-character",
  "invalid-character-reference",
  "undeclared-entity",
]);

/** Children of `parent` that lie between two tags, by their offsets and their ids. */
interface Stretch extends Span {
  readonly parent: NodeId;
  /** The elements on either side, or `Id.None`. */
  readonly before: NodeId;
  readonly after: NodeId;
}

export interface ReparseOptions extends Pick<TextOptions, "limits"> {
  /** The old store may give its memory to the new one, and is of no use afterwards. */
  readonly takesOver?: boolean;
}

/** `old` is an unchanged document that was parsed with the same limits, and without declarations. */
export function reparse(old: Parsed, text: string, options: ReparseOptions = {}): Parsed {
  const { store, faulty } = old;
  const isInFaulty = ({ start }: Span): boolean =>
    !!faulty && start >= faulty.start && start < faulty.end;
  const isContained = (problem: Problem): boolean =>
    isInFaulty(problem) || (SELF_CONTAINED.has(problem.code) && !problem.structural);
  if (store.kind(Id.Document) === Kind.Document && old.problems.every(isContained)) {
    const change = changeFrom(store.source, text);
    let wanted = span(
      Math.min(change.start, faulty?.start ?? Infinity),
      Math.max(change.end, faulty?.end ?? 0),
    );
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const stretch = stretchAround(store, wanted);
      if (!stretch) break;
      const parsed = readAgain(old, text, stretch, options);
      if (parsed) return parsed;
      // All the attempts together stay cheaper than the whole parse after them.
      if (stretch.end - stretch.start > Math.max(text.length / ATTEMPTS, BLOCK)) break;
      wanted = span(store.start(stretch.parent), store.end(stretch.parent));
    }
  }
  return parseText(text, { limits: options.limits });
}

/** Strings are compared in blocks, which the engine does at the speed of memory. */
const BLOCK = 16_384;

/** The part of `old` between the start and the end that it shares with `text`. */
function changeFrom(old: string, text: string): Span {
  const shared = (
    most: number,
    part: (of: string, from: number, size: number) => string,
  ): number => {
    let length = 0;
    for (let size = BLOCK; size >= 1; size >>= 1)
      while (length + size <= most && part(old, length, size) === part(text, length, size))
        length += size;
    return length;
  };
  const most = Math.min(old.length, text.length);
  const start = shared(most, (of, from, size) => of.slice(from, from + size));
  const rest = shared(most - start, (of, from, size) =>
    of.slice(of.length - from - size, of.length - from),
  );
  return span(start, old.length - rest);
}

function stretchAround(store: Store, { start, end }: Span): Stretch | undefined {
  const holds = (node: NodeId): boolean =>
    hasEndTag(store, node) && startTagEnd(store, node) <= start && endTagStart(store, node) >= end;
  let child: NodeId = Id.None;
  let parent = nodeAt(store, start);
  for (; parent !== Id.Document && !holds(parent); parent = store.parent(parent)) child = parent;
  if (parent === Id.Document) return undefined;
  const isElement = (node: NodeId): boolean => store.kind(node) === Kind.Element;
  let before = child === Id.None ? store.lastChild(parent) : child;
  while (before !== Id.None && !(isElement(before) && store.end(before) <= start))
    before = store.previousSibling(before);
  let after = child;
  while (after !== Id.None && !(isElement(after) && store.start(after) >= end))
    after = store.nextSibling(after);
  return {
    parent,
    before,
    after,
    start: before === Id.None ? startTagEnd(store, parent) : store.end(before),
    end: after === Id.None ? endTagStart(store, parent) : store.start(after),
  };
}

/** Gives nothing if the stretch, as it is now, affects what lies outside it. */
function readAgain(
  old: Parsed,
  text: string,
  stretch: Stretch,
  { limits, takesOver = false }: ReparseOptions,
): Parsed | undefined {
  const { store } = old;
  const growth = text.length - store.source.length;
  const now = span(stretch.start, stretch.end + growth);

  // The prolog and the ancestors' start tags put a parser in the state that it had here.
  const ancestors: NodeId[] = [];
  for (let at = stretch.parent; at !== Id.Document; at = store.parent(at)) ancestors.push(at);
  const parser = documentParser(text, { limits }, now.end - now.start);
  for (const ancestor of ancestors.reverse()) {
    const start = parser.depth === 0 ? textStart(text) : store.start(ancestor);
    contentUpTo(parser, start, startTagEnd(store, ancestor));
  }
  const { parent, store: read, reporter, expanded: expandedBefore } = parser;
  const [first, reported] = [read.count, reporter.count];
  if (contentUpTo(parser, now.start, now.end) !== now.end || parser.parent !== parent)
    return undefined;

  const found = reporter.finish().filter(({ start }) => start >= now.start && start < now.end);
  const problems = [
    ...old.problems.filter(({ start }) => start < stretch.start),
    ...found,
    ...old.problems.filter(({ start }) => start >= stretch.end).map((each) => moved(each, growth)),
  ];
  // What the old stretch expanded to stays counted, which errs towards a whole parse.
  const expanded = (old.expanded ?? 0) + parser.expanded - expandedBefore;
  const isInDoubt =
    found.length !== reporter.count - reported ||
    found.some(({ code }) => code.startsWith("misplaced-") || code.startsWith("limit-")) ||
    problems.length >= parser.limits.errors ||
    expanded > parser.entities.maxCharacters;
  if (isInDoubt) return undefined;

  for (const name of read.dtd?.unknownEntities ?? []) store.dtd?.unknownEntities.add(name);
  return {
    store: spliced(store, stretch, read, first, takesOver),
    problems,
    expanded,
    faulty: found.length > 0 ? now : undefined,
  };
}

function moved(problem: Problem, by: number): Problem {
  const move = <Part extends Span>(part: Part): Part => ({
    ...part,
    start: part.start + by,
    end: part.end + by,
  });
  const { related, fixes } = problem;
  return {
    ...move(problem),
    ...(related && { related: move(related) }),
    ...(fixes && { fixes: fixes.map((fix) => ({ ...fix, edits: fix.edits.map(move) })) }),
  };
}

/** The store with the nodes of `read`, from `first` on, in the place of the stretch. */
function spliced(
  old: Store,
  stretch: Stretch,
  read: Store,
  first: NodeId,
  takesOver: boolean,
): Store {
  const { parent, before, after } = stretch;
  const to = after === Id.None ? old.subtreeEnd(parent) : after;
  const firstOld = before === Id.None ? old.firstChild(parent) : old.nextSibling(before);
  const from = firstOld === Id.None ? to : firstOld;
  const count = read.count - first;
  const store = old.withRoom(read.source, { parent, from, to, count }, takesOver);
  const following = after === Id.None ? Id.None : from + count;
  const shift = from - first;
  for (let node = first; node < read.count; node++) {
    const [name, next] = [read.nameId(node), read.nextSibling(node)];
    const isTop = read.parent(node) < first;
    const copy = node + shift;
    store.setKindAndFlags(copy, read.kindAndFlags(node));
    store.setName(copy, name === Id.None ? name : store.names.intern(read.name(node)));
    store.setParent(copy, isTop ? parent : read.parent(node) + shift);
    store.setNextSibling(copy, next !== Id.None ? next + shift : isTop ? following : Id.None);
    store.setStart(copy, read.start(node));
    store.setEnd(copy, read.end(node));
    if (read.has(node, Flag.OwnMarkup)) store.setOwnMarkup(copy, read.ownMarkup(node));
    if (read.has(node, Flag.Broken) && hasTag(read.kind(node)))
      store.markBroken(copy, read.brokenTagEnd(node));
  }
  if (before !== Id.None) store.setNextSibling(before, count > 0 ? from : following);
  store.hasSplitText ||= read.hasSplitText;
  return store;
}
