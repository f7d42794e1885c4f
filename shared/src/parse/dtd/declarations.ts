// The grammar of the four kinds of declaration. Each function starts after the keyword.

import type {
  AttributeDeclaration,
  ElementDeclaration,
  EntityDeclaration,
  Place,
  Span,
} from "#core/tree";
import { DtdFault, type Cursor } from "./cursor.js";

type Literal = Span & { readonly text: string };

/** What the grammar needs from the reader of the DTD. */
export interface Host {
  placeOf(name: Span): Place;
  /** The replacement text, unless it depends on an entity that is not read. */
  entityValue(literal: Literal): string | undefined;
  defaultValue(literal: Literal, type: string): string;
}

export interface ExternalId {
  readonly publicId?: string;
  readonly systemId?: string;
  readonly systemIdSpan?: Span;
}

const TYPES = [
  "CDATA",
  "ID",
  "IDREF",
  "IDREFS",
  "ENTITY",
  "ENTITIES",
  "NMTOKEN",
  "NMTOKENS",
  "NOTATION",
];

function close(cursor: Cursor): void {
  cursor.space();
  cursor.expect(">");
}

function placed(cursor: Cursor, host: Host, name: string): { name: string; place: Place } {
  return { name, place: host.placeOf({ start: cursor.at - name.length, end: cursor.at }) };
}

/** https://www.w3.org/TR/xml/#NT-elementdecl */
export function elementDeclaration(cursor: Cursor, host: Host): ElementDeclaration {
  cursor.expectSpace();
  const named = placed(cursor, host, cursor.qualifiedName("an element name"));
  cursor.expectSpace();
  const start = cursor.at;
  if (!cursor.keyword(["EMPTY", "ANY"])) {
    if (!cursor.take("(")) cursor.fail('EMPTY, ANY or "("');
    cursor.space();
    if (cursor.take("#PCDATA")) mixed(cursor);
    else children(cursor);
  }
  const model = cursor.text.slice(start, cursor.at).replace(/\s+/g, "");
  close(cursor);
  return { ...named, model };
}

/** https://www.w3.org/TR/xml/#NT-Mixed */
function mixed(cursor: Cursor): void {
  let hasNames = false;
  for (cursor.space(); cursor.take("|"); cursor.space()) {
    cursor.space();
    cursor.qualifiedName("an element name");
    hasNames = true;
  }
  if (hasNames) return cursor.expect(")*");
  cursor.expect(")");
  cursor.take("*");
}

/** https://www.w3.org/TR/xml/#NT-children, after its first "(". */
function children(cursor: Cursor): void {
  const repeat = (): boolean => cursor.take("?") || cursor.take("*") || cursor.take("+");
  // The separator of each open group, once it is known.
  const groups = [""];
  while (groups.length > 0) {
    for (cursor.space(); cursor.take("("); cursor.space()) groups.push("");
    cursor.qualifiedName('an element name or "("');
    repeat();
    while (groups.length > 0 && (cursor.space(), cursor.take(")"))) {
      groups.pop();
      repeat();
    }
    if (groups.length === 0) return;
    const known = groups[groups.length - 1];
    const separator = (known ? [known] : [",", "|"]).find((token) => cursor.take(token));
    groups[groups.length - 1] =
      separator ?? cursor.fail(`${known ? `"${known}"` : '",", "|"'} or ")"`);
  }
}

/** https://www.w3.org/TR/xml/#NT-AttlistDecl */
export function attributeList(
  cursor: Cursor,
  host: Host,
): { element: string; attributes: AttributeDeclaration[] } {
  cursor.expectSpace();
  const element = cursor.qualifiedName("an element name");
  const attributes: AttributeDeclaration[] = [];
  while (cursor.space() && !cursor.sees(">")) {
    const { name, place } = placed(cursor, host, cursor.qualifiedName('an attribute name or ">"'));
    cursor.expectSpace();
    const type = cursor.sees("(")
      ? "ENUMERATION"
      : (cursor.keyword(TYPES) ?? cursor.fail("a type such as CDATA"));
    if (type === "NOTATION") cursor.expectSpace();
    const values = type === "ENUMERATION" || type === "NOTATION" ? choices(cursor, type) : [];
    cursor.expectSpace();
    const presence = cursor.keyword(["#REQUIRED", "#IMPLIED", "#FIXED"]) ?? "default";
    if (presence === "#FIXED") cursor.expectSpace();
    const what = presence === "default" ? "#REQUIRED, #IMPLIED or a default" : "the fixed value";
    const hasValue = presence === "default" || presence === "#FIXED";
    const value = hasValue ? host.defaultValue(cursor.literal(what), type) : undefined;
    attributes.push({ name, place, type, values, presence, value });
  }
  close(cursor);
  return { element, attributes };
}

/** https://www.w3.org/TR/xml/#NT-EnumeratedType */
function choices(cursor: Cursor, type: string): string[] {
  const values = [];
  cursor.expect("(");
  do {
    cursor.space();
    values.push(type === "NOTATION" ? cursor.plainName("a notation") : cursor.nameToken("a value"));
    cursor.space();
  } while (cursor.take("|"));
  cursor.expect(")");
  return values;
}

/** https://www.w3.org/TR/xml/#NT-EntityDecl */
export function entityDeclaration(
  cursor: Cursor,
  host: Host,
): { isParameter: boolean; entity: EntityDeclaration } {
  cursor.expectSpace();
  const isParameter = cursor.take("%");
  if (isParameter) cursor.expectSpace();
  const named = placed(cursor, host, cursor.plainName("an entity name"));
  cursor.expectSpace();
  if (cursor.seesLiteral()) {
    const literal = cursor.literal("the entity's value");
    close(cursor);
    return { isParameter, entity: { ...named, value: host.entityValue(literal) } };
  }
  const { publicId, systemId } =
    externalId(cursor) ?? cursor.fail("a value in quotes, SYSTEM or PUBLIC");
  let notation: string | undefined;
  if (cursor.space() && !isParameter && cursor.keyword(["NDATA"])) {
    cursor.expectSpace();
    notation = cursor.plainName("a notation");
  }
  close(cursor);
  return { isParameter, entity: { ...named, publicId, systemId, notation } };
}

/** https://www.w3.org/TR/xml/#NT-NotationDecl */
export function notationDeclaration(cursor: Cursor, host: Host): { name: string; place: Place } {
  cursor.expectSpace();
  const named = placed(cursor, host, cursor.plainName("a notation name"));
  cursor.expectSpace();
  if (!externalId(cursor, true)) cursor.fail("SYSTEM or PUBLIC");
  close(cursor);
  return named;
}

/** https://www.w3.org/TR/xml/#NT-ExternalID. A notation may have a public id alone. */
export function externalId(cursor: Cursor, isNotation = false): ExternalId | undefined {
  const keyword = cursor.keyword(["SYSTEM", "PUBLIC"]);
  if (!keyword) return undefined;
  cursor.expectSpace();
  let publicId: string | undefined;
  if (keyword === "PUBLIC") {
    const literal = cursor.literal("the public id");
    const wrong = /[^-\r\n a-zA-Z0-9'()+,./:=?;!*#@$_%]/u.exec(literal.text);
    if (wrong) {
      const start = literal.start + wrong.index;
      const message = `A public id cannot hold "${wrong[0]}". Remove it, or end the id before it.`;
      throw new DtdFault(message, { start, end: start + wrong[0].length });
    }
    publicId = literal.text.trim().replace(/\s+/g, " ");
    const isSpaced = cursor.space();
    if (isNotation && !cursor.seesLiteral()) return { publicId };
    if (!isSpaced) cursor.fail("a space and a system id");
  }
  const { start, end, text } = cursor.literal("the system id");
  return { publicId, systemId: text, systemIdSpan: { start, end } };
}
