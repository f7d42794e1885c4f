// The faults of an XSD that leave its meaning clear. They are shown in the schema's own file, and
// do not keep a document from being validated.

import type { Fault, SchemaFile } from "../../files/schema-file.js";
import type { Tag } from "../../files/tag.js";
import { SimpleType } from "../../values/simple-type.js";
import type { Compiler } from "../compile/compiler.js";
import { ANY_TYPE, type ComplexType, type Type } from "../components.js";
import { declarationsIn, schemaTagsIn, spaceOf } from "../documents.js";
import { importFlaw, tagFlaw } from "./declarations.js";
import { ambiguityIn, inconsistencyIn, wideningIn } from "./particles.js";
import { attributeWidening, complexTypeFlaw, simpleTypeFlaw } from "./types.js";

function lintType(schema: Compiler, tag: Tag, type: Type, file: SchemaFile): void {
  const { documents } = schema;
  const body = (tag.child("simpleContent", "complexContent") ?? tag).child(
    "restriction",
    "extension",
    "list",
    "union",
  );
  const message =
    body &&
    (type instanceof SimpleType ? simpleTypeFlaw(type, body) : complexTypeFlaw(schema, type, body));
  if (body && message) documents.fault(body.at("base"), message);
  const particle = type instanceof SimpleType ? undefined : type.particle;
  const flaw = particle && (inconsistencyIn(particle, schema.elements) ?? ambiguityIn(particle));
  if (flaw) documents.fault(flaw.tag?.source.file === file ? flaw.tag : tag, flaw.message);
}

/** https://www.w3.org/TR/xmlschema11-1/#src-redefine */
function redefinitionFlaw(schema: Compiler, tag: Tag, earlier: Tag): string | undefined {
  const { documents } = schema;
  const { key } = documents.nameOf(tag);
  if (spaceOf(tag) === "type") {
    const type = schema.type(tag);
    return !type || type.base === schema.type(earlier)
      ? undefined
      : "A redefined type must be derived from the one that it replaces.";
  }
  const uses = schemaTagsIn(tag).filter(
    (each) =>
      each.name === tag.name &&
      each.attributes.has("ref") &&
      documents.expand(each, "ref")?.key === key,
  );
  if (
    uses.length > 1 ||
    uses.some((each) =>
      [each.get("minOccurs"), each.get("maxOccurs")].some((count = "1") => count !== "1"),
    )
  )
    return "A redefined group may refer to the one that it replaces only once.";
  if (uses.length === 1) return undefined;
  const [own, base] = [tag, earlier].map((each): ComplexType => {
    if (each.name === "group") return { ...ANY_TYPE, particle: schema.group(each) };
    const group = schema.attributeGroup(each);
    return { ...ANY_TYPE, attributes: group?.uses ?? new Map(), wildcard: group?.wildcard };
  });
  const widening =
    tag.name === "group"
      ? wideningIn(own, base, schema.elements)
      : attributeWidening(schema, own, base);
  return (
    widening && `A redefined group must extend or restrict the one that it replaces. ${widening}`
  );
}

/** What is wrong with the parts of a schema that one file holds. */
export function lintXsd(schema: Compiler, file: SchemaFile): Fault[] {
  const { documents } = schema;
  const before = documents.faults.length;
  // After a fault, a type is not what its author means, and neither are those that use it.
  const isWhole = before === 0;
  const tops = [...documents.all.keys()].flatMap((root) => [
    ...root.all("import"),
    ...declarationsIn(root),
  ]);
  for (const tag of tops
    .filter(({ source }) => source.file === file)
    .flatMap((top) => schemaTagsIn(top))) {
    const [attribute, unimported] = importFlaw(schema, tag) ?? [];
    if (attribute && unimported) documents.fault(tag.at(attribute), unimported);
    if (!isWhole) continue;
    const earlier = documents.redefined.get(tag);
    const message = tagFlaw(schema, tag) ?? (earlier && redefinitionFlaw(schema, tag, earlier));
    if (message) documents.fault(tag, message);
    const type = spaceOf(tag) === "type" ? (schema.made.get(tag) as Type | undefined) : undefined;
    if (type) lintType(schema, tag, type, file);
  }
  return documents.faults.splice(before);
}
