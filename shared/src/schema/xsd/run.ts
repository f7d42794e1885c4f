// What the validation of one document against an XSD has to remember.

import { Id, type NodeId } from "#core/tree";
import { Mismatch, type Typed } from "../values/simple-type.js";
import type { Ids } from "../walk/ids.js";
import type { Subject } from "../walk/subject.js";
import { simpleTypeOf, type Preset, type Type } from "./components.js";
import { readingAt } from "./compile/context.js";

/** The types of the nodes that an identity constraint or an assertion may ask about. */
export class Run {
  /** How many open elements have a constraint or an assertion. Without one, nothing is kept. */
  watchers = 0;
  /** How many elements so far lack an attribute that has a default. */
  defaulted = 0;
  readonly nilled = new Set<NodeId>();
  /** The elements that are empty, and take their value from the schema. */
  readonly presets = new Map<NodeId, Preset>();
  private types: (Type | undefined)[] | undefined = undefined;

  constructor(
    readonly subject: Subject,
    readonly ids: Ids,
  ) {}

  note(node: NodeId, type: Type): void {
    if (this.watchers > 0) (this.types ??= new Array<Type>(this.subject.store.count))[node] = type;
  }

  /** A node that was not validated has none. */
  typeOf(node: NodeId): Type | undefined {
    return node === Id.None ? undefined : this.types?.[node];
  }

  /** It is `undefined` for a node that has no simple type. */
  valueOf(node: NodeId): Typed | Mismatch | undefined {
    const type = this.typeOf(node);
    const simple = type && simpleTypeOf(type);
    const preset = this.presets.size > 0 ? this.presets.get(node) : undefined;
    if (preset) return simple?.read(preset.text, readingAt(preset.tag));
    return simple?.read(this.subject.textOf(node), this.subject.reading(node));
  }

  validValueOf(node: NodeId): Typed | undefined {
    const value = this.valueOf(node);
    return value instanceof Mismatch ? undefined : value;
  }
}
