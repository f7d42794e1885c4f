// The files of an XSD, and the names that they declare:
// https://www.w3.org/TR/xmlschema11-1/#layer2

import { quoted } from "#core/datatypes";
import { nearest, XML_NAMESPACE, XSD, XSI } from "#core/tree";
import { syntaxFaultOf, type FileSet, type Reader } from "../files/file-set.js";
import type { Fault, SchemaFile, Source } from "../files/schema-file.js";
import { rootTagOf, type Tag } from "../files/tag.js";
import { keyOf, nameOf, type Name } from "../model/names.js";
import { XML_NAMESPACE_SCHEMA, XSI_SCHEMA } from "./built-in-schemas.js";
import { isForVersion, type XsdVersion } from "./versions.js";

const STAND_INS = new Map<unknown, SchemaFile>([
  [XML_NAMESPACE, XML_NAMESPACE_SCHEMA],
  [XSI, XSI_SCHEMA],
]);

export function xsdReader(version: XsdVersion): Reader {
  return {
    read: (file) => syntaxFaultOf(file) ?? rootTagOf(file),
    linksIn: (root) =>
      root
        .all("import", "include", "redefine", "override")
        .filter((tag) => isForVersion(root, version) && isForVersion(tag, version))
        .map((tag) => {
          const namespace = tag.name === "import" ? (tag.get("namespace") ?? "") : undefined;
          const request = { location: tag.get("schemaLocation"), namespace, base: tag.baseUri };
          const accepts = ({ kind }: SchemaFile): boolean => kind === "xsd";
          return { tag, request, accepts, fallback: STAND_INS.get(namespace) };
        }),
  };
}

/** Names of different spaces do not clash. */
export type Space =
  "type" | "element" | "attribute" | "group" | "attributeGroup" | "notation" | "constraint";

export function spaceOf({ name, uri }: Tag): Space | undefined {
  if (uri !== XSD) return undefined;
  if (name === "simpleType" || name === "complexType") return "type";
  if (name === "key" || name === "keyref" || name === "unique") return "constraint";
  return /^(?:element|attribute|group|attributeGroup|notation)$/.test(name)
    ? (name as Space)
    : undefined;
}

const SPACE_WORDS: Partial<Record<Space, string>> = {
  attributeGroup: "attribute group",
  constraint: "key",
};

/** One use of a file. One without a namespace of its own takes that of each file that includes it. */
export interface SchemaDocument {
  readonly root: Tag;
  readonly namespace: string;
  readonly isChameleon: boolean;
  /** The import or the entry by which it was reached. Two of those may bring two copies of one schema. */
  readonly unit: SchemaFile;
}

/** By space and local name. */
type Overrides = ReadonlyMap<string, Tag>;

export class Documents {
  readonly faults: Fault[] = [];
  readonly all = new Map<Tag, SchemaDocument>();
  /** For the content of `xs:redefine`: what each takes the place of. */
  readonly redefined = new Map<Tag, Tag>();
  private readonly tables = new Map<Space, Map<string, Tag>>();
  private readonly loaded = new Set<string>();
  private readonly overriding = new Set<Tag>();

  constructor(
    readonly files: FileSet,
    readonly version: XsdVersion,
  ) {
    for (const file of [XSI_SCHEMA, ...files.entries])
      this.load(file, file.targetNamespace, new Map(), file);
    for (const { root } of this.all.values())
      for (const tag of declarationsIn(root)) this.declareConstraintsIn(tag);
  }

  fault(at: Tag | Source, message: string): undefined {
    this.faults.push({ source: "source" in at ? at.source : at, message });
    return undefined;
  }

  of(tag: Tag): SchemaDocument {
    return this.all.get(tag.root) as SchemaDocument;
  }

  table(space: Space): Map<string, Tag> {
    let table = this.tables.get(space);
    if (!table) this.tables.set(space, (table = new Map<string, Tag>()));
    return table;
  }

  /** The name that a top-level tag, or an identity constraint, declares. */
  nameOf(tag: Tag): Name {
    return nameOf(this.of(tag).namespace, tag.get("name") ?? "");
  }

  /** What a qualified name in one of a tag's attributes means. */
  expand(tag: Tag, attribute: string, written = tag.get(attribute) ?? ""): Name | undefined {
    const name = tag.expand(written, tag.prefixes.get("") ?? "");
    if (!name)
      return this.fault(tag.at(attribute), `The prefix of ${quoted(written)} is not declared.`);
    const { isChameleon, namespace } = this.of(tag);
    return isChameleon && name.uri === "" ? nameOf(namespace, name.local) : name;
  }

  /** The declaration that a reference leads to. */
  find(space: Space, tag: Tag, attribute: string, name: Name | undefined): Tag | undefined {
    if (!name) return undefined;
    const table = this.table(space);
    let top = tag;
    while (top.parent?.parent && top.parent.name !== "redefine") top = top.parent;
    const earlier = this.redefined.get(top);
    // A redefinition builds on what it replaces.
    const isOwnBase = space !== "type" || (attribute === "base" && !hasLocalType(tag, top));
    if (earlier && spaceOf(top) === space && isOwnBase && this.nameOf(top).key === name.key)
      return earlier;
    const found = table.get(name.key);
    if (found) return found;
    const near = nearest(name.local, table.values(), (each) => each.get("name") ?? "");
    const meant = near && this.nameOf(near);
    const hint = !meant
      ? ""
      : meant.local === name.local
        ? ` There is one in ${meant.uri === "" ? "no namespace" : `the namespace ${meant.uri}`}.`
        : ` Did you mean "${meant.local}"?`;
    const message = `There is no ${SPACE_WORDS[space] ?? space} ${quoted(name.local)}.${hint}`;
    return void this.faults.push({ source: tag.at(attribute), message, unresolved: name.uri });
  }

  follow(space: Space, tag: Tag, attribute: string): Tag | undefined {
    return this.find(space, tag, attribute, this.expand(tag, attribute));
  }

  private load(file: SchemaFile, namespace: string, overrides: Overrides, unit: SchemaFile): void {
    const written = file === XSI_SCHEMA ? rootTagOf(file) : this.files.roots.get(file);
    const places = [...overrides.values()].map(
      ({ source }) => `${source.file.uri} ${source.start}`,
    );
    const key = JSON.stringify([file.uri, namespace, places.sort()]);
    if (!written || this.loaded.has(key)) return;
    this.loaded.add(key);
    const applies = isForVersion(written, this.version);
    const root = written.copy((tag) => applies && isForVersion(tag, this.version));
    this.all.set(root, { root, namespace, isChameleon: file.targetNamespace !== namespace, unit });
    for (const tag of [...root.children]) {
      const target = this.files.targets.get(tag.source);
      if (spaceOf(tag)) this.declare(this.overridden(tag, overrides));
      else if (target && tag.name === "import") this.import(tag, target);
      else if (target) this.include(tag, target, overrides);
    }
  }

  /** The tag that takes this one's place in its document, and with it that document's defaults. */
  private overridden(tag: Tag, overrides: Overrides): Tag {
    const replacement = overrides.get(`${tag.name} ${tag.get("name")}`)?.copy();
    if (!replacement || !tag.parent) return tag;
    replacement.parent = tag.parent;
    tag.parent.children[tag.parent.children.indexOf(tag)] = replacement;
    this.overriding.add(replacement);
    return replacement;
  }

  private import(tag: Tag, target: SchemaFile): void {
    const wanted = tag.get("namespace") ?? "";
    if (target.targetNamespace === wanted) return this.load(target, wanted, new Map(), target);
    this.fault(
      tag,
      `${target.name} is for ${quoted(target.targetNamespace)}, not for ${quoted(wanted)}.`,
    );
  }

  private include(tag: Tag, target: SchemaFile, outer: Overrides): void {
    const { namespace, unit } = this.of(tag);
    if (target.targetNamespace !== "" && target.targetNamespace !== namespace)
      return this.fault(tag, `${target.name} is for another namespace, so it has to be imported.`);
    const changes = tag.children.filter(spaceOf);
    const own = tag.name === "override" ? changes : [];
    const overrides = new Map([
      ...own.map((each) => [`${each.name} ${each.get("name")}`, each] as const),
      ...outer,
    ]);
    this.load(target, namespace, tag.name === "redefine" ? new Map() : overrides, unit);
    for (const change of tag.name === "redefine" ? changes : []) {
      const [table, { key }] = [this.table(spaceOf(change) as Space), this.nameOf(change)];
      const earlier = table.get(key);
      const replacement = this.overridden(change, outer);
      if (earlier?.source === change.source) continue;
      if (earlier) this.redefined.set(replacement, earlier);
      else this.fault(change.at("name"), `${target.name} has nothing of this name to redefine.`);
      table.set(key, replacement);
    }
  }

  private declare(tag: Tag): void {
    const [table, { key, local }] = [this.table(spaceOf(tag) as Space), this.nameOf(tag)];
    const first = table.get(key);
    if (!first || (this.overriding.has(tag) && !this.overriding.has(first)))
      return void table.set(key, tag);
    const isCopy =
      first.source === tag.source ||
      this.overriding.has(first) ||
      this.redefined.has(first) ||
      this.of(first).unit !== this.of(tag).unit;
    if (!isCopy) this.fault(tag.at("name"), `${quoted(local)} is declared twice.`);
  }

  private declareConstraintsIn(top: Tag): void {
    const isInForce = this.table(spaceOf(top) as Space).get(this.nameOf(top).key) === top;
    if (!isInForce && ![...this.redefined.values()].includes(top)) return;
    for (const tag of schemaTagsIn(top)) {
      if (spaceOf(tag) !== "constraint" || !tag.attributes.has("name")) continue;
      if (
        isInForce ||
        !this.table("constraint").has(keyOf(this.of(tag).namespace, tag.get("name") ?? ""))
      )
        this.declare(tag);
    }
  }
}

function hasLocalType(tag: Tag, top: Tag): boolean {
  for (let at = tag.parent; at && at !== top; at = at.parent) if (spaceOf(at)) return true;
  return false;
}

/** The top-level declarations of a document, those in `xs:redefine` too. */
export function declarationsIn(root: Tag): Tag[] {
  return [root, ...root.all("redefine")].flatMap(({ children }) => children.filter(spaceOf));
}

/** A tag and its descendants, without the examples that documentation may hold. */
export function schemaTagsIn(tag: Tag, found: Tag[] = []): Tag[] {
  found.push(tag);
  for (const child of tag.children)
    if (child.uri === XSD && child.name !== "annotation") schemaTagsIn(child, found);
  return found;
}
