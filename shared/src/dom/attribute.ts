import { Id, type NodeId } from "../tree/kinds.js";
import { leafMarkup } from "../tree/markup.js";
import { namespaceOf } from "../tree/namespaces.js";
import { valueOf } from "../tree/values.js";
import { localNameOf, prefixOf } from "./content.js";
import type { Forest } from "./forest.js";
import type { XmlNode } from "./node.js";
import { columnOf, lineOf, rangeOf } from "./place.js";
import type { SourceRange } from "./types.js";

/** An attribute, as `attributes` and XPath give it. Change it through its element. */
export class XmlAttribute {
  /** @internal */
  declare forest: Forest;
  /** @internal */
  declare nodeId: NodeId;
  readonly #wrap: (forest: Forest, node: NodeId) => XmlNode;

  private constructor(wrap: (forest: Forest, node: NodeId) => XmlNode) {
    this.#wrap = wrap;
  }

  /** @internal */
  static at(
    forest: Forest,
    node: NodeId,
    wrap: (forest: Forest, node: NodeId) => XmlNode,
  ): XmlAttribute {
    let attribute = forest.handleAt(node) as XmlAttribute | undefined;
    if (!attribute) forest.bind((attribute = new XmlAttribute(wrap)), node);
    return attribute;
  }

  /** Tells an attribute from a node among the results of a query. */
  get type(): "ATTRIBUTE" {
    return "ATTRIBUTE";
  }

  /** The name as written, with its prefix. */
  get name(): string {
    return this.forest.store.name(this.nodeId);
  }

  /** The value, decoded. */
  get value(): string {
    return valueOf(this.forest.store, this.nodeId);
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
    return namespaceOf(this.forest.store, this.nodeId);
  }

  /** The element or declaration that has the attribute; `null` once it has been removed. */
  get parent(): XmlNode | null {
    const parent = this.forest.store.parent(this.nodeId);
    return parent === Id.None ? null : this.#wrap(this.forest, parent);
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
    return leafMarkup(this.forest.store, this.nodeId);
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `XmlAttribute ${this.name}=${JSON.stringify(this.value)}`;
  }
}
