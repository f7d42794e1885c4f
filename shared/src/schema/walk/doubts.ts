// The parts of a document that are not as their author means them, because of an error of syntax
// or because something is missing from them. A schema's errors there would only be echoes.

import {
  enclosingElement,
  Flag,
  Id,
  Kind,
  nodeAt,
  type NodeId,
  type Problem,
  type Store,
} from "#core/tree";

export const enum Doubt {
  /** Which children it has, and in what order. */
  Children = 1,
  /** Its text, or an attribute's value. */
  Value = 2,
  /** Its name. An element may then be anything, and so may its attributes. */
  Name = 4,
  /** It stands for something that could not be had. */
  Gap = 8,
  /** It was brought in by an `xi:include`. */
  Included = 16,
}

export class Doubts {
  /** An ID may be somewhere that we cannot see. */
  hidesIds = false;
  private readonly flags = new Map<NodeId, number>();

  has(node: NodeId, doubts: number): boolean {
    return this.flags.size > 0 && (this.of(node) & doubts) !== 0;
  }

  of(node: NodeId): number {
    return this.flags.get(node) ?? 0;
  }

  add(node: NodeId, doubts: number): void {
    if (doubts !== 0) this.flags.set(node, this.of(node) | doubts);
  }

  /** Whether a node, or anything in it, is other than it is meant. */
  touch(store: Store, node: NodeId): boolean {
    if (this.flags.size === 0) return false;
    for (let at = node, end = store.subtreeEnd(node); at < end; at++)
      if (this.has(at, ~Doubt.Included)) return true;
    return false;
  }
}

function noteProblem(doubts: Doubts, store: Store, { start, structural, code }: Problem): void {
  const node = nodeAt(store, Math.min(start, store.source.length - 1));
  const element = enclosingElement(store, node);
  doubts.hidesIds ||= structural;
  if (element === Id.None) return;
  if (store.kind(node) === Kind.Attribute) {
    doubts.add(node, Doubt.Value | (store.has(node, Flag.Broken) ? Doubt.Name : 0));
    if (code === "duplicate-attribute" || code === "invalid-name") doubts.add(node, Doubt.Name);
  } else if (node === element) {
    // One of its two tags is wrong, and we cannot tell which.
    doubts.add(element, Doubt.Name);
  } else {
    doubts.add(element, Doubt.Value | (structural || code.includes("entity") ? Doubt.Children : 0));
    if (code === "bare-less-than") doubts.add(element, Doubt.Children);
  }
}

function noteNode(doubts: Doubts, store: Store, node: NodeId): void {
  const kind = store.kind(node);
  if (kind === Kind.Element && store.has(node, Flag.Unclosed | Flag.Broken)) {
    // Where it ends is a guess, so it may hold what belongs to its parent.
    doubts.add(
      node,
      Doubt.Children | Doubt.Value | (store.has(node, Flag.Broken) ? Doubt.Name : 0),
    );
    doubts.add(enclosingElement(store, store.parent(node)), Doubt.Children | Doubt.Value);
  }
  const unknown = store.dtd?.unknownEntities;
  if (!unknown?.size) return;
  if (kind === Kind.Reference && unknown.has(store.name(node))) {
    doubts.add(enclosingElement(store, node), Doubt.Children | Doubt.Value);
    doubts.hidesIds = true;
  } else if (kind === Kind.Attribute && store.has(node, Flag.OwnMarkup)) {
    const references = store.ownMarkup(node).value.matchAll(/&([^&;]+);/g);
    if ([...references].some(([, name]) => unknown.has(name))) doubts.add(node, Doubt.Value);
  }
}

export function doubtsIn(store: Store, problems: readonly Problem[]): Doubts {
  const doubts = new Doubts();
  for (const problem of problems) noteProblem(doubts, store, problem);
  if (problems.length > 0 || store.dtd?.unknownEntities.size)
    for (let node = 0; node < store.count; node++) noteNode(doubts, store, node);
  return doubts;
}
