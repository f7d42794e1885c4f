// What some documents show of each kind of element.

import { rootElementOf } from "#core/schema/references";
import {
  attributesOf,
  Id,
  Kind,
  valueOf,
  XMLNS_NAMESPACE,
  XSD,
  XSI,
  type NodeId,
  type Store,
} from "#core/tree";
import { firstPiece, nextPiece } from "#core/xpath/model";
import type { Name } from "../model/names.js";
import { builtInSimpleType, Mismatch, type SimpleType } from "../values/simple-type.js";
import { Doubts } from "../walk/doubts.js";
import { Subject } from "../walk/subject.js";

/** The samples cannot be described by one schema file. */
export class Undescribable extends Error {}

/** Stands for every child of another namespace. */
export const FOREIGN = "*";

/** From the narrowest. A number with a leading zero is more likely a code. */
const GUESSES: readonly (readonly [type: string, form: RegExp])[] = [
  ["boolean", /^(?:true|false)$/],
  ["integer", /^-?(?:0|[1-9]\d*)$/],
  ["decimal", /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/],
  ["date", /^[1-9]\d{3}-/],
  ["dateTime", /^[1-9]\d{3}-/],
  ["time", /^\d\d:/],
];

export class Values {
  count = 0;
  private guesses = GUESSES;

  get type(): string {
    return this.count === 0 ? "string" : (this.guesses.at(0)?.[0] ?? "string");
  }

  add(text: string): void {
    this.count++;
    const fits = ([type, form]: (typeof GUESSES)[number]): boolean =>
      form.test(text.trim()) &&
      !((builtInSimpleType(type) as SimpleType).read(text, {}) instanceof Mismatch);
    if (this.guesses.length > 0) this.guesses = this.guesses.filter(fits);
  }
}

export interface Child {
  /** In how many of the parents it occurs, and how often at most in one. */
  parents: number;
  most: number;
  /** The keys of those that have come right after it. */
  readonly next: Set<string>;
}

export class Shape {
  count = 0;
  /** How many of them were not nil. */
  filled = 0;
  hasText = false;
  hasCharacters = false;
  hasForeignAttributes = false;
  readonly texts = new Values();
  readonly attributes = new Map<string, { readonly name: Name; readonly values: Values }>();
  readonly children = new Map<string, Child>();
}

export interface Element {
  readonly name: Name;
  readonly shape: Shape;
  isRoot: boolean;
  isNillable: boolean;
  /** Some have an `xsi:type`, so the declaration must allow any. */
  isTyped: boolean;
}

export class Samples {
  namespace: string | undefined;
  readonly elements = new Map<string, Element>();
  /** By the local name that `xsi:type` gives. */
  readonly types = new Map<string, Shape>();

  add(store: Store): void {
    const subject = new Subject(
      { uri: "", store, doubts: new Doubts(), ownLength: Infinity },
      { usesNamespaces: true, maxErrors: 0 },
    );
    const root = rootElementOf(store);
    const { uri } = subject.elementName(root);
    if ((this.namespace ??= uri) !== uri)
      throw new Undescribable(
        "Its root is in another namespace than the first file's, and one XSD is for one namespace.",
      );
    const pending = [root];
    for (const node of pending) this.visit(subject, node, pending).isRoot ||= node === root;
  }

  private isOwn({ uri }: Name): boolean {
    return uri === this.namespace || uri === "";
  }

  private visit(subject: Subject, node: NodeId, pending: NodeId[]): Element {
    const { store } = subject;
    const name = subject.elementName(node);
    const element = this.elements.get(name.key) ?? {
      name,
      shape: new Shape(),
      isRoot: false,
      isNillable: false,
      isTyped: false,
    };
    this.elements.set(name.key, element);
    const attributes = [...attributesOf(store, node)].map((each) => ({
      name: subject.attributeName(each),
      text: valueOf(store, each),
    }));
    const xsi = (local: string): string | undefined =>
      attributes.find(({ name }) => name.uri === XSI && name.local === local)?.text.trim();
    const [type, nil] = [xsi("type"), xsi("nil")];
    element.isTyped ||= type !== undefined;
    element.isNillable ||= nil !== undefined;
    const shape = type === undefined ? element.shape : this.typeNamed(subject, node, type);
    shape.count++;
    for (const { name, text } of attributes.filter((each) => each.name.uri !== XMLNS_NAMESPACE)) {
      if (
        name.uri === XSI &&
        /^(?:type|nil|schemaLocation|noNamespaceSchemaLocation)$/.test(name.local)
      )
        continue;
      if (!this.isOwn(name)) shape.hasForeignAttributes = true;
      else
        (
          shape.attributes.get(name.key) ??
          shape.attributes.set(name.key, { name, values: new Values() }).get(name.key)
        )?.values.add(text);
    }
    if (nil !== "true" && nil !== "1") this.visitContent(subject, node, shape, pending);
    return element;
  }

  private typeNamed(subject: Subject, node: NodeId, written: string): Shape {
    const [local, prefix = ""] = written.split(":").reverse() as [string, string?];
    const uri = subject.reading(node).resolvePrefix?.(prefix);
    if (uri === XSD) return new Shape();
    if (uri !== this.namespace)
      throw new Undescribable(
        "An xsi:type in it is of another namespace than its root, and one XSD is for one namespace.",
      );
    return this.types.get(local) ?? (this.types.set(local, new Shape()).get(local) as Shape);
  }

  private visitContent(subject: Subject, node: NodeId, shape: Shape, pending: NodeId[]): void {
    const { store } = subject;
    const text = subject.textOf(node);
    shape.filled++;
    shape.hasCharacters ||= text !== "";
    shape.hasText ||= /[^ \t\r\n]/.test(text);
    shape.texts.add(text);
    const counts = new Map<Child, number>();
    let previous: Child | undefined;
    for (let at = firstPiece(store, node); at !== Id.None; at = nextPiece(store, at)) {
      if (store.kind(at) !== Kind.Element) continue;
      const name = subject.elementName(at);
      const key = this.isOwn(name) ? name.key : FOREIGN;
      if (key !== FOREIGN) pending.push(at);
      const child = shape.children.get(key) ?? { parents: 0, most: 0, next: new Set<string>() };
      shape.children.set(key, child);
      counts.set(child, (counts.get(child) ?? 0) + 1);
      previous?.next.add(key);
      previous = child;
    }
    for (const [child, count] of counts) {
      child.parents++;
      child.most = Math.max(child.most, count);
    }
  }
}
