// Keys, references to them, and uniqueness: https://www.w3.org/TR/xmlschema11-1/#cvc-identity-constraint

import { quoted } from "#core/datatypes";
import { Id, Kind, XMLNS_NAMESPACE, type NodeId } from "#core/tree";
import { firstPiece, nextPiece } from "#core/xpath/model";
import type { Name } from "../model/names.js";
import { identityOfTyped } from "../values/order.js";
import { Mismatch, SimpleType } from "../values/simple-type.js";
import { Doubt } from "../walk/doubts.js";
import { readingAt } from "./compile/context.js";
import type { AttributeUse, IdentityConstraint, NameTest, Path } from "./components.js";
import type { Run } from "./run.js";

/** A field is a node, or an attribute that its element has by default. */
type Field = NodeId | AttributeUse;

interface Table {
  readonly element: NodeId;
  /** The node of the first field of each key. */
  readonly keys: Map<string, NodeId>;
  /** Some key could not be read, so a reference that matches none may still be right. */
  readonly isPartial: boolean;
}

const enum Lack {
  Absent,
  /** It has had its error. */
  Faulty,
}

function passes({ uri, local }: NameTest, name: Name): boolean {
  return (local === undefined || local === name.local) && (uri === undefined || uri === name.uri);
}

export class Identities {
  /** In the order in which their elements have ended. */
  private readonly tables = new Map<IdentityConstraint, Table[]>();

  constructor(private readonly run: Run) {}

  /** Call it at the end of the element that has these constraints. */
  check(element: NodeId, constraints: readonly IdentityConstraint[]): void {
    for (const constraint of constraints)
      if (!constraint.refers) this.checkUnique(element, constraint);
    for (const constraint of constraints)
      if (constraint.refers) this.checkReferences(element, constraint, constraint.refers);
  }

  private checkUnique(element: NodeId, constraint: IdentityConstraint): void {
    const { subject } = this.run;
    const keys = new Map<string, NodeId>();
    let isPartial = subject.doubts.hidesIds;
    for (const target of this.select(element, constraint.selector)) {
      const key = this.keyOf(target, constraint);
      isPartial ||= key === Lack.Faulty;
      if (typeof key === "number") continue;
      const first = keys.get(key.identity);
      if (first === undefined) {
        keys.set(key.identity, key.node);
        continue;
      }
      const isOwn = !subject.isForeign(first) && !subject.isForeign(key.node);
      const related = isOwn
        ? { ...subject.valueSpan(first), message: "It is first used here." }
        : undefined;
      const message = `${this.shown(target, key.fields)} is already in use, and "${constraint.name.local}" allows it once.`;
      subject.report("duplicate-id", key.node, subject.valueSpan(key.node), message, { related });
    }
    const table = { element, keys, isPartial };
    if (!this.tables.get(constraint)?.push(table)) this.tables.set(constraint, [table]);
  }

  private checkReferences(
    element: NodeId,
    constraint: IdentityConstraint,
    refers: IdentityConstraint,
  ): void {
    const { subject } = this.run;
    const all = this.tables.get(refers) ?? [];
    const inside = all.slice(all.findLastIndex((table) => table.element < element) + 1);
    const keys = this.merged(inside);
    const isPartial = inside.some((table) => table.isPartial);
    for (const target of this.select(element, constraint.selector)) {
      const key = this.keyOf(target, constraint);
      if (typeof key === "number" || isPartial || keys.has(key.identity)) continue;
      const message = `${this.shown(target, key.fields)} matches no key of "${refers.name.local}".`;
      subject.report("unknown-id", key.node, subject.valueSpan(key.node), message);
    }
  }

  /** A key that two descendants have is ambiguous, unless an element around them has it too. */
  private merged(tables: readonly Table[]): ReadonlyMap<string, NodeId> {
    if (tables.length === 1) return tables[0].keys;
    const keys = new Map<string, NodeId>();
    const ambiguous = new Set<string>();
    for (const { element, keys: own } of tables) {
      for (const [key, node] of own) {
        if ((keys.get(key) ?? element) < element) ambiguous.add(key);
        else ambiguous.delete(key);
        keys.set(key, Math.min(node, keys.get(key) ?? node));
      }
    }
    for (const key of ambiguous) keys.delete(key);
    return keys;
  }

  private shown(target: NodeId, fields: readonly Field[]): string {
    const { subject } = this.run;
    if (subject.isForeign(target)) return "the value";
    const texts = fields.map((field) =>
      typeof field === "number"
        ? subject.quote(field, subject.textOf(field).trim())
        : quoted(field.preset?.text ?? ""),
    );
    return texts.length === 1 ? texts[0] : `The combination ${texts.join(", ")}`;
  }

  private keyOf(
    target: NodeId,
    constraint: IdentityConstraint,
  ): { identity: string; node: NodeId; fields: Field[] } | Lack {
    const { run } = this;
    const { subject } = run;
    const fields: Field[] = [];
    let identity = "";
    for (const { written, paths } of constraint.fields) {
      const found = this.fieldsOf(target, paths);
      const [field] = found;
      const isNil =
        typeof field === "number" && run.nilled.has(field) && run.valueOf(field) !== undefined;
      if (found.length === 0 || (isNil && found.length === 1)) {
        if (constraint.kind !== "key") return Lack.Absent;
        const code = paths[0].attribute ? "missing-attribute" : "missing-element";
        return this.fail(code, target, `needs ${written} for the key "${constraint.name.local}"`);
      }
      if (found.length > 1)
        return this.fail(
          "invalid-content",
          target,
          `has more than one ${written} for "${constraint.name.local}"`,
        );
      const value =
        typeof field === "number"
          ? run.valueOf(field)
          : field.preset && field.type.read(field.preset.text, readingAt(field.preset.tag));
      if (value === undefined)
        return this.fail(
          "invalid-content",
          target,
          `has no simple value in ${written} for "${constraint.name.local}"`,
        );
      if (
        value instanceof Mismatch ||
        (typeof field === "number" && subject.doubts.of(field) & Doubt.Value)
      )
        return Lack.Faulty;
      identity += (fields.length > 0 ? "\0\0\0" : "") + identityOfTyped(value);
      fields.push(field);
    }
    return { identity, node: typeof fields[0] === "number" ? fields[0] : target, fields };
  }

  private fail(
    code: "missing-attribute" | "missing-element" | "invalid-content",
    target: NodeId,
    words: string,
  ): Lack {
    const { subject } = this.run;
    const { store } = subject;
    // A required attribute or child that is missing has had its error.
    const end = store.end(target);
    const isEcho = subject.problems.some(
      (each) =>
        each.start >= store.start(target) &&
        each.start < end &&
        /^(?:missing|unexpected)/.test(each.code),
    );
    if (!isEcho && !subject.doubts.touch(store, target))
      subject.report(code, target, subject.nameSpan(target), `${subject.label(target)} ${words}.`);
    return Lack.Faulty;
  }

  /** Only elements that were validated count. */
  private select(from: NodeId, paths: readonly Path[]): NodeId[] {
    if (paths.length === 1) return this.follow(from, paths[0]);
    return [...new Set(paths.flatMap((path) => this.follow(from, path)))].sort(
      (one, other) => one - other,
    );
  }

  private follow(from: NodeId, { isDeep, steps }: Path): NodeId[] {
    const { run } = this;
    const { subject } = run;
    const { store } = subject;
    let nodes = [from];
    for (let at = from + 1, end = isDeep ? store.subtreeEnd(from) : at; at < end; at++)
      if (store.kind(at) === Kind.Element && run.typeOf(at)) nodes.push(at);
    for (const step of steps) {
      const children: NodeId[] = [];
      for (const node of nodes) {
        for (let at = firstPiece(store, node); at !== Id.None; at = nextPiece(store, at))
          if (
            store.kind(at) === Kind.Element &&
            run.typeOf(at) &&
            passes(step, subject.elementName(at))
          )
            children.push(at);
      }
      nodes = children;
    }
    return isDeep ? nodes.sort((one, other) => one - other) : nodes;
  }

  private fieldsOf(target: NodeId, paths: readonly Path[]): Field[] {
    const { run } = this;
    const { subject } = run;
    const { store } = subject;
    const found: Field[] = [];
    for (const path of paths) {
      const { attribute } = path;
      for (const element of this.follow(target, path)) {
        const before = found.length;
        if (!attribute) found.push(element);
        for (
          let at = attribute ? store.firstAttribute(element) : Id.None;
          attribute && at !== Id.None;
          at = store.nextSibling(at)
        ) {
          const name = subject.attributeName(at);
          if (name.uri !== XMLNS_NAMESPACE && passes(attribute, name) && run.typeOf(at))
            found.push(at);
        }
        const type = run.typeOf(element);
        if (attribute && found.length === before && type && !(type instanceof SimpleType))
          found.push(
            ...[...type.attributes.values()].filter(
              ({ name, preset }) => preset && passes(attribute, name),
            ),
          );
      }
    }
    return paths.length > 1 ? [...new Set(found)] : found;
  }
}
