// The names and the types of XPath 3.1: https://www.w3.org/TR/xpath-31/#id-sequencetype-syntax

import {
  builtInType,
  isNcName,
  LIST_TYPES,
  normalizeSpace,
  XS,
  type AtomicType,
} from "#core/datatypes";
import { XSD, type Span } from "#core/tree";
import { staticError, type XPathError } from "../error.js";
import {
  STANDARD_PREFIXES,
  writtenName,
  type BoundName,
  type CastTarget,
  type ItemType,
  type Name,
  type NodeTest,
  type SequenceType,
} from "./ast.js";
import { Parser } from "./parser.js";
import type { Scanner } from "./scanner.js";

const UNIONS: ReadonlyMap<string, readonly AtomicType[]> = new Map([
  ["numeric", [XS.double, XS.float, XS.decimal]],
  ["error", []],
]);

const OCCURRENCES: Readonly<Record<string, readonly [min: number, max: number]>> = {
  "": [1, 1],
  "?": [0, 1],
  "*": [0, Infinity],
  "+": [1, Infinity],
};

/** Without a schema, these are all the types that a node has. */
const ANNOTATIONS = {
  element: ["untyped", "anyType"],
  attribute: ["untypedAtomic", "anyAtomicType", "anySimpleType", "anyType"],
};

/** What a type of XML Schema, named without its prefix, makes in a cast. */
export function castTarget(local: string): CastTarget | undefined {
  const type = builtInType(LIST_TYPES.get(local) ?? local);
  if (type === XS.anyAtomicType || type === XS.NOTATION) return undefined;
  const members = type ? [type] : UNIONS.get(local);
  return members && { name: `xs:${local}`, members, isList: LIST_TYPES.has(local) };
}

export class TypeParser extends Parser {
  protected override readonly kindTests = [
    ...["node", "text", "comment", "processing-instruction", "element", "attribute"],
    ...["document-node", "namespace-node", "schema-element", "schema-attribute"],
  ];
  /** The names of elements and attributes whose prefixes only a document can bind. */
  readonly prefixed: Name[] = [];
  /** The first fault that is not one of syntax. It waits, as one of syntax explains more. */
  protected fault: XPathError | undefined;

  constructor(
    scanner: Scanner,
    private readonly namespaces: ReadonlyMap<string, string>,
  ) {
    super(scanner);
  }

  protected note(code: string, message: string, span: Span): void {
    this.fault ??= staticError(code, message, span);
  }

  protected override testedName(): Name | undefined {
    const name = super.testedName();
    if (name && name.prefix !== "" && name.prefix !== "*" && !this.namespaces.has(name.prefix))
      this.prefixed.push(name);
    return name;
  }

  protected override bound(name: Name, usual: string): BoundName {
    const { prefix, local } = name;
    const uri =
      name.uri ??
      (prefix === "" ? usual : (STANDARD_PREFIXES.get(prefix) ?? this.namespaces.get(prefix)));
    return { ...name, key: uri === undefined ? writtenName(name) : `Q{${uri}}${local}` };
  }

  /** The same, for a name whose prefix has to be bound. */
  protected resolved(name: Name, usual: string): BoundName {
    const bound = this.bound(name, usual);
    if (!bound.key.startsWith("Q{"))
      this.note("XPST0081", `The prefix "${name.prefix}" is unknown.`, name);
    return bound;
  }

  /** `local` is `""` unless the name is in XML Schema's namespace. */
  private typeName(): { name: Name; local: string } {
    const name = this.scanner.takeName() ?? this.scanner.fail("a type");
    const { key } = this.resolved(name, this.namespaces.get("") ?? "");
    return { name, local: key.startsWith(`Q{${XSD}}`) ? name.local : "" };
  }

  private unknownType(code: string, name: Name): void {
    const hint = name.prefix === "" && builtInType(name.local) ? ` Write xs:${name.local}.` : "";
    this.note(code, `There is no type ${writtenName(name)}.${hint}`, name);
  }

  protected castTarget(): CastTarget {
    const { name, local } = this.typeName();
    const target = castTarget(local);
    if (target) return target;
    if (["anyAtomicType", "anySimpleType", "NOTATION"].includes(local))
      this.note("XPST0080", `Nothing can be cast to xs:${local}.`, name);
    else this.unknownType("XQST0052", name);
    return { name: "", members: [], isList: false };
  }

  protected override kindTestBody(kind: string): NodeTest {
    const { scanner } = this;
    const start = scanner.at;
    if (kind === "namespace-node") return { kind };
    if (kind === "document-node") {
      const hasElement = scanner.seesAll("element", "(") || scanner.seesAll("schema-element", "(");
      return { kind, element: hasElement ? this.kindTest() : undefined };
    }
    if (kind === "processing-instruction") {
      const literal = scanner.takeString();
      const target =
        literal === undefined
          ? scanner.takeAny([scanner.word].filter(Boolean))
          : normalizeSpace(literal);
      if (target !== undefined && !isNcName(target))
        this.note("XPTY0004", "No instruction can have this target.", scanner.since(start));
      return { kind, target };
    }
    if (kind.startsWith("schema-")) {
      this.resolved(scanner.takeName() ?? scanner.fail("a name"), "");
      this.note(
        "XPST0008",
        `${kind}() needs a schema, and queries run without one.`,
        scanner.since(start),
      );
      return { kind: "node" };
    }
    if (kind !== "element" && kind !== "attribute") return super.kindTestBody(kind);
    const name = this.testedName();
    if (!name || !scanner.take(",")) return { kind, name };
    const { name: type, local } = this.typeName();
    if (kind === "element") scanner.take("?");
    const isKnown =
      Object.values(ANNOTATIONS).flat().includes(local) || builtInType(local) || castTarget(local);
    if (!isKnown) this.unknownType("XPST0008", type);
    return { kind, name, isVoid: !ANNOTATIONS[kind].includes(local), type: builtInType(local) };
  }

  sequenceType(): SequenceType {
    const { scanner } = this;
    const start = scanner.at;
    const written = (): string => normalizeSpace(scanner.text.slice(start, scanner.end));
    if (this.takeKeyword("empty-sequence")) {
      scanner.expect(")");
      return { item: { kind: "item" }, min: 0, max: 0, written: written() };
    }
    const item = this.itemType();
    const [min, max] = OCCURRENCES[scanner.takeAny(["?", "*", "+"]) ?? ""];
    return { item, min, max, written: written() };
  }

  /** A word and the parenthesis after it. */
  private takeKeyword(word: string): boolean {
    return this.scanner.seesAll(word, "(") && this.scanner.take(word) && this.scanner.take("(");
  }

  private itemType(): ItemType {
    const { scanner } = this;
    const closed = (type: ItemType): ItemType => (scanner.expect(")"), type);
    if (this.seesKindTest()) return { kind: "node", test: this.kindTest() };
    if (scanner.take("(")) return closed(this.itemType());
    if (this.takeKeyword("item")) return closed({ kind: "item" });
    if (this.takeKeyword("array"))
      return closed({ kind: "array", member: scanner.take("*") ? undefined : this.sequenceType() });
    if (this.takeKeyword("map")) {
      if (scanner.take("*")) return closed({ kind: "map" });
      const key = this.atomicType();
      scanner.expect(",");
      return closed({ kind: "map", key, value: this.sequenceType() });
    }
    if (!scanner.seesAll("function", "(")) return this.atomicType();
    scanner.expect("function");
    if (scanner.seesAll("(", "*") && scanner.take("(") && scanner.take("*"))
      return closed({ kind: "function" });
    const parameters = this.list("(", ")", () => this.sequenceType());
    scanner.expect("as");
    return { kind: "function", signature: { parameters, result: this.sequenceType() } };
  }

  private atomicType(): ItemType {
    const { name, local } = this.typeName();
    const type = builtInType(local);
    if (type) return { kind: "atomic", type };
    const members = UNIONS.get(local);
    if (!members) this.unknownType("XPST0051", name);
    return { kind: "union", name: `xs:${local}`, members: members ?? [] };
  }
}
