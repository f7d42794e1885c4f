import type { RecordText } from "#core/records";
import {
  Flag,
  Id,
  markupOf,
  Pages,
  type Dtd,
  type NodeId,
  type OwnMarkup,
  type Store,
} from "#core/tree";
import { LinkTable } from "./links.js";
import { Lookups } from "./lookups.js";
import { SourceMap } from "./source-map.js";

/** Where a node is now. The node's one handle follows it from store to store. */
export interface Handle {
  editable: EditableStore;
  nodeId: NodeId;
}

/** Gives the public handle of a node. The modules below the public classes are handed this. */
export type Wrap<Node extends Handle> = (editable: EditableStore, node: NodeId) => Node;

/** A node's own markup, with what a node has to remember while it is outside a document. */
export interface Written extends OwnMarkup {
  /** A text whose markup is its value. */
  readonly unescaped?: boolean;
  /** An attribute that stands in for the node's old surroundings, and goes where it is needless. */
  readonly carried?: boolean;
  /** An element that was in no namespace, and must not fall into a default one. */
  readonly unqualified?: boolean;
  /** The DTD that gave the markup its meaning. */
  readonly origin?: Dtd;
}

export const UNWRITTEN: Written = { markup: "", value: "", extra: "" };

/**
 * A store, with what it takes to hand out its nodes and to change them. It holds one document, one
 * detached tree, or (if `isShared`) a few small detached trees. A node that leaves a document leaves
 * its store too, so neither keeps the other alive.
 */
export class EditableStore {
  /** The handle of node 0, if this is a document or a parsed fragment. */
  document: Handle | undefined = undefined;
  /** The distance between tab stops, for columns. */
  tabSize = 1;
  /** If the source is a record, where that stood in its stream. */
  origin: RecordText | undefined = undefined;
  /** How many cells have been handed out, counting each reuse. */
  made = 0;
  /** What has to run before the next change of structure. */
  private watchers: (() => void)[] | undefined = undefined;
  private linkTable: LinkTable | undefined = undefined;
  private lookupTables: Lookups | undefined = undefined;
  private lines: SourceMap | undefined = undefined;
  private readonly handles = new Pages<Handle>();
  private readonly freeCells: NodeId[] = [];
  /** These cells are never reused: the spans of their neighbours are worked out from them. */
  private readonly parsedCount: number;

  constructor(
    readonly store: Store,
    readonly isShared = false,
  ) {
    this.parsedCount = store.count;
  }

  /** Asking for these ends the store's document order. */
  get links(): LinkTable {
    return (this.linkTable ??= this.store.links = new LinkTable(this.store));
  }

  get lookups(): Lookups {
    return (this.lookupTables ??= new Lookups(this.store));
  }

  get sourceMap(): SourceMap {
    return (this.lines ??= new SourceMap(this.store.source, this.tabSize, this.origin));
  }

  childCount(node: NodeId): number {
    return this.linkTable?.childCount(node) ?? this.lookups.countChildren(node);
  }

  handleAt(node: NodeId): Handle | undefined {
    return this.handles.at(node);
  }

  /** Makes `handle` the handle of `node`. */
  bind(handle: Handle, node: NodeId): void {
    handle.editable = this;
    handle.nodeId = node;
    this.handles.set(node, handle, this.store.capacity);
  }

  unbind(node: NodeId): void {
    if (this.handleAt(node)) this.handles.set(node, undefined, this.store.capacity);
  }

  /** A new node without a parent and without a place in the source. */
  add(kindAndFlags: number, name: string, written: Written): NodeId {
    const { store, links } = this;
    const node = this.freeCells.pop() ?? store.add(0, Id.None, Id.None, Id.None, Id.None);
    store.setKindAndFlags(node, kindAndFlags);
    store.setName(node, name === "" ? Id.None : store.names.intern(name));
    store.setOwnMarkup(node, written);
    links.reset(node);
    this.made++;
    this.changed();
    return node;
  }

  /** Gives up the cells of a tree that has no parent. */
  free(cells: readonly NodeId[]): void {
    const { store } = this;
    for (const node of cells) {
      this.unbind(node);
      this.lookupTables?.forget(node);
      store.setParent(node, Id.None);
      if (store.has(node, Flag.OwnMarkup)) store.setOwnMarkup(node, UNWRITTEN);
      if (node < this.parsedCount) continue;
      store.setNextSibling(node, Id.None);
      store.setStart(node, Id.None);
      store.setEnd(node, Id.None);
      this.freeCells.push(node);
    }
  }

  written(node: NodeId): Written {
    return markupOf(this.store, node);
  }

  /** Changes how a node is written. Its ancestors are then no longer slices of the source. */
  write(node: NodeId, written: Written): void {
    const { store } = this;
    store.setOwnMarkup(node, written);
    let at = store.parent(node);
    for (; at !== Id.None && !store.has(at, Flag.OwnMarkup); at = store.parent(at)) {
      store.setOwnMarkup(at, markupOf(store, at));
    }
    this.changed();
  }

  /** To be called before a node's name, flags, attributes or children change. */
  touch(node: NodeId): void {
    if (this.store.has(node, Flag.OwnMarkup)) this.changed();
    else this.write(node, this.written(node));
  }

  setFlag(node: NodeId, flag: Flag, isSet: boolean): void {
    if (isSet) this.store.addFlags(node, flag);
    else this.store.removeFlags(node, flag);
  }

  /** Has `watcher` called once, before the structure next changes. */
  watch(watcher: () => void): void {
    (this.watchers ??= []).push(watcher);
  }

  /** Loops nest, so the watcher is nearly always the last. */
  unwatch(watcher: () => void): void {
    if (this.watchers?.at(-1) === watcher) this.watchers.pop();
    else this.watchers = this.watchers?.filter((each) => each !== watcher);
  }

  /** To be called before nodes are moved, and before asking which of them have handles. */
  willRestructure(): void {
    const { watchers } = this;
    if (!watchers) return;
    this.watchers = undefined;
    for (const watcher of watchers) watcher();
  }

  private changed(): void {
    this.store.revision++;
    this.store.hasSplitText = true;
  }
}
