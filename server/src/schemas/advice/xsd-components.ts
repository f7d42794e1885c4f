// The named parts of an XSD schema, and how one part finds another.

import {
  attributeValue,
  childElementsOf,
  findAttribute,
  Id,
  lookUpPrefix,
  namespaceOf,
  stringValue,
  valueSpan,
  XSD,
  type NodeId,
  type Store,
} from "#core/tree";
import type { SchemaFile } from "../loading/schema-file.js";
import type { XmlSchema } from "../loading/xml-schema.js";
import { localNameOf, rootOf } from "../references.js";
import type { AdvisedName } from "./advisor.js";
import { keyOf, type Source } from "./grammar.js";

/** What a qualified name in a value stands for at `node`. */
export function expandName(store: Store, node: NodeId, qualified: string): Required<Name> {
  const [name, prefix = ""] = qualified.trim().split(":").reverse();
  return { name, namespace: lookUpPrefix(store, node, prefix) };
}

type Name = Pick<AdvisedName, "name" | "namespace">;

/** An element of a schema file. */
export class Part {
  readonly tag: string;
  private readonly store: Store;
  private known?: Part[];

  /** `namespace` is the file's target namespace or, if it has none, that of the including file. */
  constructor(
    readonly file: SchemaFile,
    readonly node: NodeId,
    readonly namespace: string,
    readonly parent?: Part,
  ) {
    this.store = file.parsed.store;
    this.tag = localNameOf(this.store, node);
  }

  get(attribute: string): string | undefined {
    return attributeValue(this.store, this.node, attribute);
  }

  /** A setting of the whole file, such as `elementFormDefault`. */
  getDefault(attribute: string): string | undefined {
    return attributeValue(this.store, rootOf(this.store), attribute);
  }

  get isGlobal(): boolean {
    return this.parent?.tag === "schema";
  }

  /** The same objects each time, so that they can be keys. */
  children(...tags: string[]): Part[] {
    this.known ??= [...childElementsOf(this.store, this.node)]
      .filter((child) => namespaceOf(this.store, child) === XSD)
      .map((child) => new Part(this.file, child, this.namespace, this));
    return this.known.filter((child) => tags.includes(child.tag));
  }

  child(...tags: string[]): Part | undefined {
    return this.children(...tags)[0];
  }

  expand(qualified: string): Required<Name> {
    const { name, namespace } = expandName(this.store, this.node, qualified);
    const isAdopted = namespace === "" && this.file.targetNamespace === "";
    return { name, namespace: isAdopted ? this.namespace : namespace };
  }

  get source(): Source {
    const name = findAttribute(this.store, this.node, "name");
    const start = this.store.start(this.node);
    const span = name === Id.None ? { start, end: start } : valueSpan(this.store, name);
    return { ...span, file: this.file };
  }

  /** Plain text, with the file's own line breaks and indentation taken out of each paragraph. */
  get documentation(): string | undefined {
    const paragraphs = (this.child("annotation")?.children("documentation") ?? [])
      .flatMap((part) => stringValue(this.store, part.node).split(/\n\s*\n/))
      .map((paragraph) => paragraph.replace(/\s+/g, " ").trim());
    return paragraphs.filter(Boolean).join("\n\n") || undefined;
  }
}

/** Each has names of its own. Simple and complex types share one. */
export type Space = "element" | "attribute" | "type" | "group" | "attributeGroup";

const NAMED = ["element", "attribute", "complexType", "simpleType", "group", "attributeGroup"];

export class Components {
  private readonly spaces = new Map<string, Map<string, Part>>();
  /** What each part inside `redefine` has replaced. */
  private readonly replaced = new Map<Part, Part | undefined>();
  private readonly seen = new Set<string>();

  constructor(private readonly schema: XmlSchema) {
    for (const file of schema.entries) this.read(file, file.targetNamespace);
  }

  /** By `keyOf` the name. */
  all(space: Space): Map<string, Part> {
    let parts = this.spaces.get(space);
    if (!parts) this.spaces.set(space, (parts = new Map<string, Part>()));
    return parts;
  }

  /** The part that `from` names. A redefinition that names itself means what it replaced. */
  find(space: Space, from: Part, qualified: string | undefined): Part | undefined {
    const found = qualified ? this.all(space).get(keyOf(from.expand(qualified))) : undefined;
    if (!found || !this.replaced.has(found) || from.tag === "element") return found;
    for (let at = from.parent; at; at = at.parent) {
      if (this.replaced.has(at) && at.get("name") === found.get("name"))
        return this.replaced.get(at);
    }
    return found;
  }

  private read(file: SchemaFile, namespace: string): void {
    const key = `${namespace} ${file.uri}`;
    if (this.seen.has(key)) return;
    this.seen.add(key);
    const root = new Part(file, rootOf(file.parsed.store), namespace);
    for (const part of root.children(...NAMED)) this.add(part);
    for (const link of root.children("import", "include", "redefine")) {
      const target = this.schema.links.get(file)?.find(({ node }) => node === link.node)?.target;
      if (target) this.read(target, link.tag === "import" ? target.targetNamespace : namespace);
      for (const part of link.children(...NAMED)) this.replaced.set(part, this.add(part));
    }
  }

  /** Returns the part that had the name before. */
  private add(part: Part): Part | undefined {
    const parts = this.all(part.tag.endsWith("Type") ? "type" : (part.tag as Space));
    const key = keyOf({ name: part.get("name") ?? "", namespace: part.namespace });
    const before = parts.get(key);
    parts.set(key, part);
    return before;
  }
}
