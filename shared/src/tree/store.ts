import { adjustCells, Cell, type Room } from "./cells.js";
import type { XmlVersion } from "./characters.js";
import type { Dtd } from "./dtd.js";
import { Flag, Id, Kind, type NodeId } from "./kinds.js";
import { lineBreakOf } from "./lines.js";
import { NameTable, type NameId } from "./names.js";
import { Pages } from "./pages.js";

/** The room for so many nodes is not worth a copy. */
const SMALL = 256;

/** How a node is written when the source does not say: it was made, changed or expanded. */
export interface OwnMarkup {
  /**
   * The whole markup of a leaf, or `name="value"`. For an element or a declaration, whose name,
   * attributes and children speak for themselves, only what closes the start tag: `>`, ` />`, `?>`.
   */
  readonly markup: string;
  /** The value of a leaf or an attribute. */
  readonly value: string;
  /** What precedes an attribute in its tag, or an element's end tag (`""` if it has none). */
  readonly extra: string;
}

/**
 * The links that document order no longer implies once a tree has been restructured.
 * An implementation starts from the store's own answers and keeps them up to date.
 */
export interface Links {
  firstChild(node: NodeId): NodeId;
  lastChild(node: NodeId): NodeId;
  previousSibling(node: NodeId): NodeId;
  firstAttribute(node: NodeId): NodeId;
}

/**
 * The nodes of a document, at 22 bytes each and no object.
 *
 * The parser adds nodes in document order: an element, its attributes, then its descendants. So the
 * first child, the last child and the previous sibling follow from the ids and take no room. The
 * first change of structure ends that, and `links` answers from then on.
 */
export class Store {
  count = 0;
  version: XmlVersion = "1.0";
  dtd: Dtd | undefined = undefined;
  links: Links | undefined = undefined;
  /** Goes up with every change, so that whatever was derived from the tree can tell it is stale. */
  revision = 0;
  /** Some text may be split over several nodes: CDATA sections, references, or unknown markup. */
  hasSplitText = false;
  private cells: Int32Array;
  /** A `Kind` and `Flag`s. */
  private bits: Uint16Array;
  private readonly ownMarkups = new Pages<OwnMarkup>();
  private knownLineBreak: string | undefined = undefined;
  private brokenTagEnds: Map<NodeId, number> | undefined = undefined;

  constructor(
    readonly source: string,
    capacity = 2,
    /** It may hold names that the store once had. */
    readonly names = new NameTable(),
  ) {
    this.cells = new Int32Array(capacity * Cell.Count);
    this.bits = new Uint16Array(capacity);
  }

  /** Ids are in document order, so that order is a comparison and descendants are a run of ids. */
  get inOrder(): boolean {
    return this.links === undefined;
  }

  /** How many nodes there is room for. */
  get capacity(): number {
    return this.bits.length;
  }

  /** The source's own kind of line break. */
  get lineBreak(): string {
    return (this.knownLineBreak ??= lineBreakOf(this.source));
  }

  kind(node: NodeId): Kind {
    return this.bits[node] & Flag.KindBits;
  }

  /** Whether the node has any of these flags. */
  has(node: NodeId, flags: number): boolean {
    return (this.bits[node] & flags) !== 0;
  }

  /** The node's kind and flags together, as `add` takes them. */
  kindAndFlags(node: NodeId): number {
    return this.bits[node];
  }

  /** The name of an element, attribute or reference, or an instruction's target; else `Id.None`. */
  nameId(node: NodeId): NameId {
    return this.cells[node * Cell.Count + Cell.Name];
  }

  name(node: NodeId): string {
    const name = this.nameId(node);
    return name === Id.None ? "" : this.names.text(name);
  }

  /** Where the node starts in the source, or `Id.None` if it was made in code. */
  start(node: NodeId): number {
    return this.cells[node * Cell.Count + Cell.Start];
  }

  end(node: NodeId): number {
    return this.cells[node * Cell.Count + Cell.End];
  }

  /** An attribute's parent is its element. */
  parent(node: NodeId): NodeId {
    return this.cells[node * Cell.Count + Cell.Parent];
  }

  /** An attribute's next sibling is the next attribute. */
  nextSibling(node: NodeId): NodeId {
    return this.cells[node * Cell.Count + Cell.Next];
  }

  previousSibling(node: NodeId): NodeId {
    if (this.links) return this.links.previousSibling(node);
    const parent = this.parent(node);
    if (parent === Id.None) return Id.None;
    const previous = this.childHolding(parent, node - 1);
    return previous !== Id.None && this.nextSibling(previous) === node ? previous : Id.None;
  }

  firstAttribute(node: NodeId): NodeId {
    if (this.links) return this.links.firstAttribute(node);
    const next = node + 1;
    const found = next < this.count && this.kind(next) === Kind.Attribute;
    return found && this.parent(next) === node ? next : Id.None;
  }

  firstChild(node: NodeId): NodeId {
    if (this.links) return this.links.firstChild(node);
    for (let next = node + 1; next < this.count && this.parent(next) === node; next++) {
      if (this.kind(next) !== Kind.Attribute) return next;
    }
    return Id.None;
  }

  lastChild(node: NodeId): NodeId {
    if (this.links) return this.links.lastChild(node);
    const last = this.childHolding(node, this.subtreeEnd(node) - 1);
    return last === Id.None || this.kind(last) === Kind.Attribute ? Id.None : last;
  }

  /** The id after the node's last descendant. Only while the store is `inOrder`. */
  subtreeEnd(node: NodeId): NodeId {
    if (this.kind(node) === Kind.Attribute) return node + 1;
    for (let at = node; at !== Id.None; at = this.parent(at)) {
      const next = this.nextSibling(at);
      if (next !== Id.None) return next;
    }
    return this.count;
  }

  /** The child of `parent` that is `node` or an ancestor of it. Only while `inOrder`. */
  private childHolding(parent: NodeId, node: NodeId): NodeId {
    while (node > parent && this.parent(node) !== parent) node = this.parent(node);
    return node > parent ? node : Id.None;
  }

  /** The markup of a node that has `Flag.OwnMarkup`. */
  ownMarkup(node: NodeId): OwnMarkup {
    return this.ownMarkups.at(node) as OwnMarkup;
  }

  /** Where a start tag with `Flag.Broken` ends, which only the parser can tell. */
  brokenTagEnd(node: NodeId): number {
    return this.brokenTagEnds?.get(node) ?? this.end(node);
  }

  /** Adds a node that has no next sibling. The caller links it to its previous one. */
  add(kindAndFlags: number, name: NameId, parent: NodeId, start: number, end: number): NodeId {
    const node = this.count;
    if (node === this.bits.length) this.grow(start);
    const cells = this.cells;
    const at = node * Cell.Count;
    cells[at + Cell.Name] = name;
    cells[at + Cell.Parent] = parent;
    cells[at + Cell.Next] = Id.None;
    cells[at + Cell.Start] = start;
    cells[at + Cell.End] = end;
    this.bits[node] = kindAndFlags;
    this.count = node + 1;
    return node;
  }

  setKindAndFlags(node: NodeId, kindAndFlags: number): void {
    this.bits[node] = kindAndFlags;
  }

  addFlags(node: NodeId, flags: number): void {
    this.bits[node] |= flags;
  }

  removeFlags(node: NodeId, flags: number): void {
    this.bits[node] &= ~flags;
  }

  setName(node: NodeId, name: NameId): void {
    this.cells[node * Cell.Count + Cell.Name] = name;
  }

  setParent(node: NodeId, parent: NodeId): void {
    this.cells[node * Cell.Count + Cell.Parent] = parent;
  }

  setNextSibling(node: NodeId, next: NodeId): void {
    this.cells[node * Cell.Count + Cell.Next] = next;
  }

  setStart(node: NodeId, start: number): void {
    this.cells[node * Cell.Count + Cell.Start] = start;
  }

  setEnd(node: NodeId, end: number): void {
    this.cells[node * Cell.Count + Cell.End] = end;
  }

  setOwnMarkup(node: NodeId, own: OwnMarkup): void {
    this.ownMarkups.set(node, own, this.capacity);
    this.bits[node] |= Flag.OwnMarkup;
  }

  markBroken(node: NodeId, tagEnd: number): void {
    (this.brokenTagEnds ??= new Map()).set(node, tagEnd);
    this.bits[node] |= Flag.Broken;
  }

  /**
   * A parsed store for a text that differs only within the room, whose nodes the caller then sets.
   * No tag outside the room may be broken.
   * If it `takesOver`, it has this store's memory, and any later use of this one throws.
   */
  withRoom(source: string, room: Room, takesOver: boolean): Store {
    const { from, to, count } = room;
    const shift = from + count - to;
    const total = this.count + shift;
    const fits = takesOver && total <= this.capacity;
    const next = new Store(source, fits ? 0 : Math.ceil(total * 1.02) + 8, this.names);
    const [start, end] = [to * Cell.Count, this.count * Cell.Count];
    if (fits) {
      next.cells = this.cells;
      next.bits = this.bits;
      if (shift !== 0) {
        next.cells.copyWithin((to + shift) * Cell.Count, start, end);
        next.bits.copyWithin(to + shift, to, this.count);
      }
    } else {
      next.cells.set(this.cells.subarray(0, from * Cell.Count));
      next.cells.set(this.cells.subarray(start, end), (to + shift) * Cell.Count);
      next.bits.set(this.bits.subarray(0, from));
      next.bits.set(this.bits.subarray(to, this.count), to + shift);
    }
    const growth = source.length - this.source.length;
    adjustCells(next.cells, total, room, growth);
    this.ownMarkups.forEach((own, node) => {
      if (node < from || node >= to)
        next.ownMarkups.set(node < from ? node : node + shift, own, total);
    });
    next.count = total;
    next.version = this.version;
    next.dtd = this.dtd;
    next.hasSplitText = this.hasSplitText;
    if (fits) this.cells = this.bits = undefined as never;
    return next;
  }

  /** Gives back spare room, unless there is so little that copying would cost more. */
  trim(): void {
    if (this.bits.length > this.count * 1.5 + SMALL) this.resize(this.count);
  }

  /**
   * While parsing, the nodes so far and the offset reached predict the total. Growing straight to
   * that saves the copies that doubling would make, and most often the final trim.
   */
  private grow(offset: number): void {
    const parsing = this.inOrder && offset > 0;
    const predicted = parsing ? (this.count * this.source.length) / offset : this.count * 2;
    this.resize(Math.min(Math.max(predicted * 1.05, this.count * 1.25), this.count * 32) + 8);
  }

  private resize(capacity: number): void {
    const bits = new Uint16Array(Math.floor(capacity));
    const cells = new Int32Array(bits.length * Cell.Count);
    bits.set(this.bits.subarray(0, this.count));
    cells.set(this.cells.subarray(0, this.count * Cell.Count));
    this.bits = bits;
    this.cells = cells;
  }
}
