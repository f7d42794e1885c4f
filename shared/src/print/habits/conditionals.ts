// The preprocessor instructions of WiX and its like, whose bodies authors may indent.

import { childrenOf, columnAfter, Flag, Id, Kind, type NodeId, type Store } from "#core/tree";
import { indentOf } from "./habits.js";

const OPENS = /^(?:if|ifn?def|foreach|else|elseif|elif)$/;
const CLOSES = /^(?:endif|endforeach|else|elseif|elif)$/;
const TAB_SIZE = 4;

export class Conditionals {
  private readonly surveyed = new Set<NodeId>();
  private readonly openers = new Set<NodeId>();
  private readonly closers = new Set<NodeId>();

  constructor(private readonly store: Store) {}

  /** Whether an indented body follows an instruction. */
  opens(instruction: NodeId): boolean {
    const { store } = this;
    if (!OPENS.test(store.name(instruction))) return false;
    const parent = store.parent(instruction);
    if (!this.surveyed.has(parent)) this.survey(parent);
    return this.openers.has(instruction);
  }

  /** Whether an indented body ends at an instruction. */
  closes(instruction: NodeId): boolean {
    return this.closers.has(instruction);
  }

  private survey(parent: NodeId): void {
    const { store } = this;
    this.surveyed.add(parent);
    const open: NodeId[] = [];
    for (const child of childrenOf(store, parent)) {
      if (store.kind(child) !== Kind.Instruction) continue;
      const opener = CLOSES.test(store.name(child)) ? open.pop() : undefined;
      if (opener !== undefined && this.isIndented(opener, child)) {
        this.openers.add(opener);
        this.closers.add(child);
      }
      if (OPENS.test(store.name(child))) open.push(child);
    }
  }

  /** Whether the first line of a body is further in than the instruction before it. */
  private isIndented(opener: NodeId, closer: NodeId): boolean {
    const { store } = this;
    const outer = indentOf(store, opener);
    if (outer === undefined) return false;
    for (let at = store.nextSibling(opener); at !== closer && at !== Id.None;) {
      const inner = store.has(at, Flag.Blank) ? undefined : indentOf(store, at);
      if (inner !== undefined) return columnAfter(inner, TAB_SIZE) > columnAfter(outer, TAB_SIZE);
      at = store.nextSibling(at);
    }
    return false;
  }
}
