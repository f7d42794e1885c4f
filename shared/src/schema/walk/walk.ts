// The one pass over a document that XSD, DTDs and RELAX NG share.

import { Flag, Id, Kind, type NodeId, type Store } from "#core/tree";
import { firstPiece, nextPiece, parentOf } from "#core/xpath/model";
import type { Term } from "../model/rules.js";
import { Doubt } from "./doubts.js";
import { Holds, type Frame, type Grammar } from "./frame.js";
import { Ids } from "./ids.js";
import { recover, reportIncomplete } from "./recovery.js";
import type { Subject } from "./subject.js";

/** Moves a frame past a child element, and gives what the child is to be checked against. */
export function advance(grammar: Grammar, frame: Frame, child: NodeId): Term | undefined {
  const name = frame.subject.elementName(child);
  const move = frame.content.after(name);
  frame.hasStrayText = false;
  if (!move) return recover(grammar, frame, child, name);
  frame.previous = frame.content;
  frame.content = move.next;
  return move.term;
}

/** The next piece in `parent`, of which `node` may be a deeper descendant. */
function following(store: Store, node: NodeId, parent: NodeId): NodeId {
  let next = nextPiece(store, node);
  while (next === Id.None && (node = parentOf(store, node)) !== parent)
    next = nextPiece(store, node);
  return next;
}

export function walk(grammar: Grammar, subject: Subject): void {
  const { store, doubts } = subject;
  const open: Frame[] = [];
  const ids = new Ids(subject);
  let frame = grammar.start(subject, ids);
  let node = firstPiece(store, Id.Document);
  for (;;) {
    if (node === Id.None) {
      const outer = open.pop();
      frame.close();
      if (!outer) return ids.checkReferences();
      if (!frame.content.isComplete) reportIncomplete(frame);
      node = following(store, frame.node, outer.node);
      frame = outer;
      continue;
    }
    const kind = store.kind(node);
    if (kind === Kind.Element) {
      const isGap = doubts.has(node, Doubt.Gap);
      const inner = isGap ? undefined : frame.open(node, advance(grammar, frame, node));
      if (inner) {
        open.push(frame);
        frame = inner;
        node = firstPiece(store, node);
        continue;
      }
      // An unknown tag that is still being typed holds what are really its siblings.
      if (store.has(node, Flag.Unclosed) && firstPiece(store, node) !== Id.None) {
        node = firstPiece(store, node);
        continue;
      }
      if (frame.isMarred) ids.skip(node);
    } else if (kind === Kind.Text || kind === Kind.Cdata) {
      const isWatched = frame.holds === Holds.Elements || frame.holds === Holds.Nothing;
      if (isWatched && !store.has(node, Flag.Blank)) frame.text(node);
    }
    node = following(store, node, frame.node);
  }
}
