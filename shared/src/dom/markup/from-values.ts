// The markup for names and values that come from code. Whatever XML cannot express throws here.

import {
  declaredPrefix,
  isName,
  isQualifiedName,
  Kind,
  nameEnd,
  normaliseLineEnds,
  skipSpace,
  XML_NAMESPACE,
  XMLNS_NAMESPACE,
  type XmlVersion,
} from "#core/tree";
import { XmlError } from "../error.js";
import type { Written } from "../store/editable-store.js";
import { cdataMarkup, checkCharacters, checkLiteral, escapeText, quoteValue } from "./escape.js";

/** The attributes of a declaration, in the order that they must have. */
export const DECLARATION_FIELDS: ReadonlyMap<string, { form: RegExp; example: string }> = new Map([
  ["version", { form: /^1\.[0-9]+$/, example: "1.0 or 1.1" }],
  ["encoding", { form: /^[A-Za-z][\w.-]*$/, example: "a name such as UTF-8" }],
  ["standalone", { form: /^(yes|no)$/, example: "yes or no" }],
]);

export function versionNamed(version: string | undefined): XmlVersion {
  return version === "1.1" ? "1.1" : "1.0";
}

export function isBlank(text: string): boolean {
  return skipSpace(text, 0) === text.length;
}

function refuseName(name: string, what: string): never {
  throw new XmlError(`${JSON.stringify(name)} is not a valid ${what}.`);
}

/** `kind` is that of an element, an attribute, an instruction or a reference. */
export function checkName(kind: Kind, name: string): void {
  if (kind === Kind.Attribute) {
    if (!isQualifiedName(name)) refuseName(name, "attribute name");
  } else if (kind === Kind.Element) {
    if (!isQualifiedName(name) || name.startsWith("xmlns:")) refuseName(name, "element name");
  } else if (kind === Kind.Reference) {
    if (!isName(name) || name.includes(":")) refuseName(name, "entity name");
  } else if (!isName(name) || name.includes(":") || name.toLowerCase() === "xml") {
    refuseName(name, "target for a processing instruction");
  }
}

/** https://www.w3.org/TR/xml-names/#xmlReserved */
export function checkAttribute(name: string, value: string, version: XmlVersion): void {
  checkName(Kind.Attribute, name);
  checkCharacters(value, version);
  const prefix = declaredPrefix(name);
  if (prefix === undefined) return;
  const isXmlns = prefix === "xmlns" || value === XMLNS_NAMESPACE;
  if (isXmlns || (prefix === "xml") !== (value === XML_NAMESPACE)) {
    throw new XmlError(`${name} cannot be "${value}": xml, xmlns and their URIs are reserved.`);
  }
  if (prefix !== "" && value === "" && version === "1.0") {
    throw new XmlError(`${name} cannot be empty in XML 1.0.`);
  }
}

export function checkDeclarationField(name: string, value: string): void {
  const field = DECLARATION_FIELDS.get(name);
  if (!field) {
    throw new XmlError(`A declaration has version, encoding and standalone, but no ${name}.`);
  }
  if (!field.form.test(value)) {
    throw new XmlError(`A declaration's ${name} is ${field.example}, not "${value}".`);
  }
}

/** An attribute that replaces `old` keeps its quotes and the whitespace before and inside it. */
export function markupForAttribute(name: string, value: string, old?: Written): Written {
  const written = old?.markup ?? "";
  const equals = skipSpace(written, nameEnd(written, 0));
  const opening = skipSpace(written, equals + 1);
  const quote = written[equals] === "=" ? written[opening] : "";
  const markup =
    quote === '"' || quote === "'"
      ? written.slice(0, opening) + quoteValue(value, quote)
      : `${name}=${quoteValue(value, '"')}`;
  return { markup, value, extra: old?.extra || " " };
}

/** A text, CDATA section, comment, instruction (with `target`) or unknown markup. */
export function markupForLeaf(
  kind: Kind,
  target: string,
  value: string,
  version: XmlVersion,
): Written {
  if (kind === Kind.Comment) return markupForComment(value, version);
  if (kind === Kind.Instruction) return markupForInstruction(target, value, version);
  checkCharacters(value, version);
  if (kind === Kind.Unknown) return { markup: value, value, extra: "" };
  const markup = kind === Kind.Cdata ? cdataMarkup(value, version) : escapeText(value);
  return { markup, value, extra: "" };
}

function markupForComment(text: string, version: XmlVersion): Written {
  checkLiteral(text, version);
  if (text.includes("--") || text.endsWith("-")) {
    throw new XmlError('A comment cannot hold "--" or end with "-".');
  }
  return { markup: `<!--${text}-->`, value: normaliseLineEnds(text, version), extra: "" };
}

function markupForInstruction(target: string, text: string, version: XmlVersion): Written {
  checkLiteral(text, version);
  if (text.includes("?>")) throw new XmlError('A processing instruction cannot hold "?>".');
  const lines = normaliseLineEnds(text, version);
  const value = lines.slice(skipSpace(lines, 0));
  return { markup: `<?${target}${value && " "}${value}?>`, value, extra: "" };
}

/** A value from code as a string. `null` or an object is a mistake, not something to write. */
export function stringOf(value: unknown): string {
  if (typeof value === "string") return value;
  if (typeof value === "number" || typeof value === "boolean" || typeof value === "bigint") {
    return String(value);
  }
  const got = value === null ? "null" : typeof value;
  throw new TypeError(`Expected a string, a number or a boolean, but got ${got}.`);
}
