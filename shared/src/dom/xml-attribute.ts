import { Id, leafMarkup, namespaceOf, valueOf, type NodeId } from "#core/tree";
import { renameAttribute } from "./edit/set-attributes.js";
import { XmlError } from "./error.js";
import { stringOf } from "./markup/from-values.js";
import { localNameOf, prefixOf } from "./read/content.js";
import { columnOf, lineOf, rangeOf } from "./read/source-position.js";
import { readTyped } from "./read/typed-values.js";
import type { EditableStore } from "./store/editable-store.js";
import type { QueryResult, SourceRange, ValueKinds, XmlValue } from "./types.js";
import type { XmlNode } from "./xml-node.js";

/** An attribute, as `attributes` and XPath give it. */
export class XmlAttribute {
  /** @internal */
  declare editable: EditableStore;
  /** @internal */
  declare nodeId: NodeId;
  readonly #wrap: (editable: EditableStore, node: NodeId) => XmlNode;

  private constructor(wrap: (editable: EditableStore, node: NodeId) => XmlNode) {
    this.#wrap = wrap;
  }

  /** @internal */
  static at(
    editable: EditableStore,
    node: NodeId,
    wrap: (editable: EditableStore, node: NodeId) => XmlNode,
  ): XmlAttribute {
    let attribute = editable.handleAt(node) as XmlAttribute | undefined;
    if (!attribute) editable.bind((attribute = new XmlAttribute(wrap)), node);
    return attribute;
  }

  /** Tells an attribute from a node among the results of a query. */
  get type(): "ATTRIBUTE" {
    return "ATTRIBUTE";
  }

  /** The name as written, with its prefix. */
  get name(): string {
    return this.editable.store.name(this.nodeId);
  }
  set name(name: string) {
    renameAttribute(this, stringOf(name));
  }

  /** The value, decoded. */
  get value(): string {
    return valueOf(this.editable.store, this.nodeId);
  }
  set value(value: XmlValue) {
    const { parent } = this;
    if (!parent) throw new XmlError("The attribute has been removed.");
    parent.setAttribute(this.name, value);
  }

  /** The same as `value`, so that any result of `xpath` has a text. */
  get text(): string {
    return this.value;
  }
  set text(value: XmlValue) {
    this.value = value;
  }

  /** Reads the value as a number or a boolean. */
  queryValue<K extends keyof ValueKinds>(kind: K): QueryResult<ValueKinds[K]> {
    return readTyped(this.value, kind);
  }

  /** Removes the attribute from its element, and returns it. */
  remove(): this {
    this.parent?.removeAttribute(this.name);
    return this;
  }

  /** The part of the name before the colon, or `""`. */
  get prefix(): string {
    return prefixOf(this);
  }

  /** The name without its prefix. */
  get localName(): string {
    return localNameOf(this);
  }

  /** The namespace of the prefix, or `""`. */
  get namespaceUri(): string {
    return namespaceOf(this.editable.store, this.nodeId);
  }

  /** The element or declaration that has the attribute; `null` once it has been removed. */
  get parent(): XmlNode | null {
    const parent = this.editable.store.parent(this.nodeId);
    return parent === Id.None ? null : this.#wrap(this.editable, parent);
  }

  /** Where `name="value"` stood in the parsed text. */
  get range(): SourceRange | null {
    return rangeOf(this);
  }

  /** The line on which `range` starts, from 1. */
  get line(): number | null {
    return lineOf(this);
  }

  /** The column at which `range` starts, from 1. */
  get column(): number | null {
    return columnOf(this);
  }

  /** `name="value"` as it is written. It is `""` for a default from the DTD. */
  toSource(): string {
    return leafMarkup(this.editable.store, this.nodeId);
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `XmlAttribute ${this.name}=${JSON.stringify(this.value)}`;
  }
}
