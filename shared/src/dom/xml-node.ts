// The public face of a node. Each member hands its work to a module.

import { sourceOf } from "#core/print";
import { depthOf, Id, Kind, namespaceOf, type NodeId } from "#core/tree";
import { copyTree } from "./edit/copy.js";
import { createNode, NEW_NODE_CELLS } from "./edit/create.js";
import { insertMarkup, removeWithLine } from "./edit/lines.js";
import { become, move, remove, removeChildren, type Position } from "./edit/move.js";
import {
  entriesOf,
  removeAttribute,
  setAttribute,
  setAttributes,
  setField,
} from "./edit/set-attributes.js";
import { setTag, setText, setTextForm } from "./edit/set-content.js";
import { isSplitText, normalize } from "./edit/whole-text.js";
import { XmlError } from "./error.js";
import { isBlank, stringOf } from "./markup/from-values.js";
import { kindOfType, takesChildren, typeOfKind, type NodeType } from "./node-type.js";
import { areEqual } from "./read/compare.js";
import * as content from "./read/content.js";
import { iterate, stepToChild, stepToDescendant, stepToElement, visit } from "./read/iterate.js";
import { printed, type PrintStyle } from "./read/print.js";
import { select, type PathOptions } from "./read/select.js";
import { columnOf, depthBelow, lineOf, rangeOf } from "./read/source-position.js";
import { readTyped } from "./read/typed-values.js";
import { readNode } from "./series/read-next.js";
import { homeFor } from "./store/detached-stores.js";
import { EditableStore, type Handle } from "./store/editable-store.js";
import { ANY_NODE, elementFilter, matchBackwards, matchForwards } from "./store/lookups.js";
import type { QueryResult, SourceRange, ValueKinds, XmlValue } from "./types.js";
import { XmlAttribute } from "./xml-attribute.js";
import type { XmlDocument } from "./xml-document.js";
import { defineWholeTexts } from "./xml-whole-text.js";

/** What `accept` calls for each node. */
export interface XmlVisitor {
  /** Called before the node's children. `"skip"` passes over them, and `"stop"` ends the visit. */
  enter?(node: XmlNode): "skip" | "stop" | void;
  /** Called after the node's children, even if they were skipped. `"stop"` ends the visit. */
  exit?(node: XmlNode): "stop" | void;
}

/** A node of any type. There is one object for each node, so `===` tells nodes apart. */
export class XmlNode {
  /** Set by the subclass, which this module cannot import. @internal */
  static createDocument: () => XmlNode;
  /** @internal */
  declare editable: EditableStore;
  /** @internal */
  declare nodeId: NodeId;
  /** Anything that you want to keep with the node. It follows a move, and is not copied. */
  declare userData: unknown;

  /** Makes a detached node: by default an element with the tag `DEFAULT`. */
  constructor(type?: NodeType, tagOrText?: string);
  /** @internal */
  constructor(editable: EditableStore, node: NodeId);
  constructor(type: NodeType | EditableStore = "ELEMENT", argument?: string | NodeId) {
    if (type instanceof EditableStore) {
      type.bind(this, argument as NodeId);
    } else if (type === "DOCUMENT") {
      return XmlNode.createDocument();
    } else {
      const editable = homeFor(NEW_NODE_CELLS);
      const text = argument === undefined ? undefined : stringOf(argument);
      editable.bind(this, createNode(editable, kindOfType(type), text));
    }
  }

  // Names and values

  /** What sort of node this is. */
  get type(): NodeType {
    return typeOfKind(kindOf(this));
  }

  /** The name, or an instruction's target. It is `""` on types that have none. */
  get tag(): string {
    return content.tagOf(this);
  }
  set tag(tag: string) {
    setTag(this, stringOf(tag));
  }

  /** The value, decoded. An element's is all the text in it, and setting it replaces the children. */
  get text(): string {
    return content.textOf(this);
  }
  set text(value: XmlValue) {
    setText(this, stringOf(value));
  }

  /** What is written between the node's tags or delimiters, not decoded. */
  get rawText(): string {
    return content.rawTextOf(this);
  }

  /** The part of the tag before the colon, or `""`. */
  get prefix(): string {
    return content.prefixOf(this);
  }

  /** The tag without its prefix. */
  get localName(): string {
    return content.localNameOf(this);
  }

  /** The namespace of an element, or `""`. */
  get namespaceUri(): string {
    return namespaceOf(this.editable.store, this.nodeId);
  }

  /** Whether this is a text or a CDATA section of nothing but spaces, tabs and line breaks. */
  get isWhitespace(): boolean {
    return (kindOf(this) === Kind.Text || this.isCdata) && isBlank(this.text);
  }

  /** Whether this is a CDATA section. Setting it switches between text and CDATA. */
  get isCdata(): boolean {
    return kindOf(this) === Kind.Cdata;
  }
  set isCdata(isCdata: boolean) {
    if (isCdata !== this.isCdata) setTextForm(this, isCdata ? Kind.Cdata : Kind.Text, false);
  }

  /** Whether this text is printed without escaping. It is then up to you that it is XML. */
  get isUnescaped(): boolean {
    return content.isUnescaped(this);
  }
  set isUnescaped(isUnescaped: boolean) {
    if (isUnescaped !== this.isUnescaped) setTextForm(this, Kind.Text, isUnescaped);
  }

  /** A declaration's version; `""` on other types. */
  get version(): string {
    return content.readField(this, "version");
  }
  set version(version: string) {
    setField(this, "version", version);
  }

  /** A declaration's encoding, or `""`. Setting `""` removes it. */
  get encoding(): string {
    return content.readField(this, "encoding");
  }
  set encoding(encoding: string) {
    setField(this, "encoding", encoding);
  }

  /** A declaration's `"yes"` or `"no"`, or `""`. Setting `""` removes it. */
  get standalone(): string {
    return content.readField(this, "standalone");
  }
  set standalone(standalone: string) {
    setField(this, "standalone", standalone);
  }

  // Attributes

  /** The attributes in order, with namespace declarations and defaults from the DTD. */
  get attributes(): readonly XmlAttribute[] {
    const { editable, nodeId } = this;
    return editable.lookups.attributeList(nodeId, (at) => XmlAttribute.at(editable, at, wrap));
  }

  /** The value of an attribute, or `fallback` if there is none. */
  getAttribute(name: string, fallback = ""): string {
    return content.readAttribute(this, name) ?? fallback;
  }

  /** Whether there is an attribute with this name. */
  hasAttribute(name: string): boolean {
    return this.editable.lookups.attribute(this.nodeId, name) !== Id.None;
  }

  /** Changes an attribute where it stands, or adds it at the end. */
  setAttribute(name: string, value: XmlValue): void {
    setAttribute(this, name, stringOf(value));
  }

  /** Sets several attributes, from a record or from markup such as `a="1" b="2"`. */
  setAttributes(values: string | Readonly<Record<string, XmlValue>>): void {
    setAttributes(this, entriesOf(values));
  }

  /** Removes an attribute, if there is one. */
  removeAttribute(name: string): void {
    removeAttribute(this, name);
  }

  /** Reads an attribute as a number or a boolean. */
  queryAttribute<K extends keyof ValueKinds>(name: string, kind: K): QueryResult<ValueKinds[K]> {
    return readTyped(content.readAttribute(this, name), kind);
  }

  /** Reads `text` as a number or a boolean. An empty text is missing. */
  queryText<K extends keyof ValueKinds>(kind: K): QueryResult<ValueKinds[K]> {
    return readTyped(this.text || undefined, kind);
  }

  // Moving about

  /** The node that this one is a child of. */
  get parent(): XmlNode | null {
    return near(this, this.editable.store.parent(this.nodeId));
  }

  /** The document that this node is or is in; `null` while it is detached. */
  get document(): XmlDocument | null {
    return (this.editable.document as XmlDocument | undefined) ?? null;
  }

  /** The first child of any type. */
  get firstChild(): XmlNode | null {
    return near(this, this.editable.store.firstChild(this.nodeId));
  }

  /** The last child of any type. */
  get lastChild(): XmlNode | null {
    return near(this, this.editable.store.lastChild(this.nodeId));
  }

  /** The sibling before this node. */
  get previousSibling(): XmlNode | null {
    return near(this, this.editable.store.previousSibling(this.nodeId));
  }

  /** The sibling after this node. */
  get nextSibling(): XmlNode | null {
    return near(this, this.editable.store.nextSibling(this.nodeId));
  }

  /** How many children there are. Their own children do not count. */
  get childCount(): number {
    return this.editable.childCount(this.nodeId);
  }

  /** Whether there is a child of any type. */
  get hasChildren(): boolean {
    return this.editable.store.firstChild(this.nodeId) !== Id.None;
  }

  /** The first child element, or the first with this tag. */
  firstElement(tag?: string): XmlNode | null {
    return seek(this, matchForwards, this.editable.store.firstChild(this.nodeId), tag);
  }

  /** The last child element, or the last with this tag. */
  lastElement(tag?: string): XmlNode | null {
    return seek(this, matchBackwards, this.editable.store.lastChild(this.nodeId), tag);
  }

  /** The nearest element among the earlier siblings, or the nearest with this tag. */
  previousElement(tag?: string): XmlNode | null {
    return seek(this, matchBackwards, this.editable.store.previousSibling(this.nodeId), tag);
  }

  /** The nearest element among the later siblings, or the nearest with this tag. */
  nextElement(tag?: string): XmlNode | null {
    return seek(this, matchForwards, this.editable.store.nextSibling(this.nodeId), tag);
  }

  /** This element if it has the tag, or else the nearest one around it that has. */
  closest(tag: string): XmlNode | null {
    return kindOf(this) === Kind.Element && this.tag === tag
      ? this
      : (this.parent?.closest(tag) ?? null);
  }

  /** The child at an index, from 0. */
  childAt(index: number): XmlNode | null {
    return near(this, this.editable.lookups.childAt(this.nodeId, index, ANY_NODE));
  }

  /** The child element at an index, counting all elements or only those with this tag. */
  elementAt(index: number, tag?: string): XmlNode | null {
    const { store, lookups } = this.editable;
    return near(this, lookups.childAt(this.nodeId, index, elementFilter(store, tag)));
  }

  /** The children as they are when the loop begins. The loop may change the tree. */
  children(): Generator<XmlNode, undefined> {
    return iterate(this, stepToChild, wrap);
  }

  /** The child elements, or those with this tag. */
  elements(tag?: string): Generator<XmlNode, undefined> {
    return iterate(this, stepToElement(tag), wrap);
  }

  /** All the nodes inside this one, in document order. */
  descendants(): Generator<XmlNode, undefined> {
    return iterate(this, stepToDescendant, wrap);
  }

  /** Takes a visitor through this node and all inside it. False if the visitor stopped. */
  accept(visitor: XmlVisitor): boolean {
    return visit<XmlNode>(this, visitor);
  }

  /** The first node that an XPath finds. A leading `/` starts at this node. */
  xpath<Found extends XmlNode | XmlAttribute = XmlNode>(
    path: string,
    options?: PathOptions,
  ): Found | null {
    const [first] = select(this, path, true, options);
    return first === undefined ? null : (wrapAny(this.editable, first) as Found);
  }

  /** All the nodes that an XPath finds, in document order. A leading `/` starts at this node. */
  xpaths<Found extends XmlNode | XmlAttribute = XmlNode>(
    path: string,
    options?: PathOptions,
  ): Found[] {
    return select(this, path, false, options).map((node) => wrapAny(this.editable, node) as Found);
  }

  // Changing

  /** Appends a deep copy of `node` and returns it; `null` if this node takes no children. */
  pushChild(node: XmlNode): XmlNode | null {
    return takesChildren(kindOf(this)) ? insertCopy(node, "append", this) : null;
  }

  /** Inserts a deep copy of `node` and returns it; `null` if `target` is not a child. */
  insertChildBefore(node: XmlNode, target: XmlNode | null): XmlNode | null {
    return isChild(target, this) ? insertCopy(node, "before", target) : null;
  }

  /** Inserts a deep copy of `node` and returns it; `null` if `target` is not a child. */
  insertChildAfter(node: XmlNode, target: XmlNode | null): XmlNode | null {
    return isChild(target, this) ? insertCopy(node, "after", target) : null;
  }

  /** Moves `node` to after the last child, and returns it. A fragment gives its children. */
  append(node: XmlNode | string, ...more: (XmlNode | string)[]): XmlNode {
    return insert(node, more, "append", this);
  }

  /** Moves `node` to before the first child, and returns it. */
  prepend(node: XmlNode | string, ...more: (XmlNode | string)[]): XmlNode {
    return insert(node, more, "prepend", this);
  }

  /** Moves `node` to just before this one, and returns it. */
  before(node: XmlNode | string, ...more: (XmlNode | string)[]): XmlNode {
    return insert(node, more, "before", this);
  }

  /** Moves `node` to just after this one, and returns it. */
  after(node: XmlNode | string, ...more: (XmlNode | string)[]): XmlNode {
    return insert(node, more, "after", this);
  }

  /** Moves `node` to the place of this one, which is detached. Returns `node`. */
  replaceWith(node: XmlNode | string, ...more: (XmlNode | string)[]): XmlNode {
    return insert(node, more, "replace", this);
  }

  /** Detaches this node, which stays usable, and returns it. */
  remove(): this {
    remove(joined(this));
    return this;
  }

  /** The same, but a line that the node has to itself goes too. */
  removeWithLine(): this {
    removeWithLine(joined(this), wrap);
    return this;
  }

  /** Inserts markup, read in the namespaces of its place and laid out like its neighbours. */
  insertMarkup(
    markup: string,
    place: "append" | "prepend" | "before" | "after" | "replace" = "append",
  ): XmlNode[] {
    return insertMarkup(joined(this), place, stringOf(markup), wrap);
  }

  /** Joins neighbouring texts inside this node, and removes empty ones. */
  normalize(): void {
    normalize(this, wrap);
  }

  /** Detaches all the children. */
  removeChildren(): void {
    removeChildren(this);
  }

  /** Makes this node an empty element with the tag `DEFAULT`, in the same place. */
  clear(): void {
    become(joined(this), new XmlNode());
  }

  // Copying and comparing

  /** A detached copy, with everything inside unless `deep` is false. */
  clone(deep = true): XmlNode {
    return adopt(copyTree(this, deep));
  }

  /** Makes this node a deep copy of `other`, in the same place. */
  assign(other: XmlNode): this {
    if (kindOf(checked(other)) === Kind.Document) {
      throw new XmlError("Only a document can be made a copy of a document.");
    }
    if (other !== this)
      become(joined(this), isWholeText(other) ? other.clone() : adopt(copyTree(other, true)));
    return this;
  }

  /** Whether types, names, namespaces, values and attributes agree; if `deep`, the children too. */
  equals(other: XmlNode | null, deep = true): boolean {
    return other instanceof XmlNode && areEqual(this, other, deep);
  }

  // Place

  /** Where the node stood in its document's text; `null` if it was made in code or came later. */
  get range(): SourceRange | null {
    return rangeOf(this);
  }

  /** The line on which `range` starts, from 1. */
  get line(): number | null {
    return lineOf(this);
  }

  /** The column at which `range` starts, from 1. See the parse option `tabSize`. */
  get column(): number | null {
    return columnOf(this);
  }

  /** How many elements are around this node, or around it up to `ancestor`; -1 if that is none. */
  depth(ancestor?: XmlNode): number {
    return ancestor ? depthBelow(this, ancestor) : depthOf(this.editable.store, this.nodeId);
  }

  // Reading and writing

  /** Becomes the next node in `text` and returns the index after it. Bad input clears it: -1. */
  read(text: string, index = 0): number {
    const found = readNode(text, index);
    if (found) become(joined(this), adopt(found.node));
    else this.clear();
    return found?.end ?? -1;
  }

  /** The node laid out, starting at depth `indent`. A negative one means no layout. */
  toString(indent = 0, style?: PrintStyle): string {
    return printed(this, indent, style);
  }

  /** The node as it was written. After a change, only the changed nodes differ. */
  toSource(): string {
    return sourceOf(this.editable.store, this.nodeId);
  }

  /** Keeps `console.log` from showing the store. @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `XmlNode ${this.type} ${JSON.stringify(this.tag || this.text.slice(0, 40))}`;
  }
}

/** The handle of a node that is not an attribute. @internal */
export function wrap(editable: EditableStore, node: NodeId): XmlNode {
  return (editable.handleAt(node) as XmlNode | undefined) ?? new XmlNode(editable, node);
}

const { startingAt, isWholeText, joined } = defineWholeTexts(XmlNode, wrap);

/** The handle of a result of XPath. @internal */
export function wrapAny(editable: EditableStore, node: NodeId): XmlNode | XmlAttribute {
  const isAttribute = editable.store.kind(node) === Kind.Attribute;
  if (isAttribute) return XmlAttribute.at(editable, node, wrap);
  return isSplitText(editable.store, node)
    ? startingAt(wrap(editable, node))
    : wrap(editable, node);
}

/** Turns the `null` of a failed search, or a string, into a clear error. @internal */
export function checked(node: XmlNode): XmlNode {
  if (node instanceof XmlNode) return node;
  throw new TypeError(`Expected an XmlNode, but got ${node === null ? "null" : typeof node}.`);
}

function adopt({ editable, nodeId }: Handle): XmlNode {
  return wrap(editable, nodeId);
}

function kindOf({ editable, nodeId }: Handle): Kind {
  return editable.store.kind(nodeId);
}

function near({ editable }: Handle, node: NodeId): XmlNode | null {
  return node === Id.None ? null : wrap(editable, node);
}

function seek(
  node: Handle,
  match: typeof matchForwards,
  first: NodeId,
  tag: string | undefined,
): XmlNode | null {
  const { store } = node.editable;
  return near(node, match(store, first, elementFilter(store, tag)));
}

function isChild(node: XmlNode | null, parent: XmlNode): node is XmlNode {
  return node instanceof XmlNode && node.parent === parent && takesChildren(kindOf(parent));
}

function insert(
  first: XmlNode | string,
  more: readonly (XmlNode | string)[],
  position: Position,
  anchor: XmlNode,
): XmlNode {
  // As a callback of `forEach`, a method also gets an index and the list.
  const given =
    typeof (more[0] as unknown) === "number" && Array.isArray(more[1]) ? [first] : [first, ...more];
  const nodes = given.map((each) =>
    typeof each === "string" ? new XmlNode("TEXT", each) : checked(each),
  );
  const ordered = position === "prepend" || position === "after" ? nodes.toReversed() : nodes;
  for (const [at, node] of ordered.entries()) {
    move(
      joined(node),
      position === "replace" && at < nodes.length - 1 ? "before" : position,
      joined(anchor),
    );
  }
  return nodes[0];
}

/** Of a fragment's children, the first copy is returned. */
function insertCopy(node: XmlNode, position: Position, anchor: XmlNode): XmlNode | null {
  const copy = checked(node).clone();
  const first = kindOf(copy) === Kind.Fragment ? copy.firstChild : copy;
  move(copy, position, anchor);
  return first;
}
