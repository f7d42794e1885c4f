import { parseText, type Parsed } from "#core/parse";
import { rootElementOf, type Elsewhere } from "#core/schema/references";
import {
  attributeValue,
  Id,
  Lines,
  namespaceOf,
  RELAX_NG,
  skipSpace,
  XSD,
  XSLT,
  type Span,
} from "#core/tree";

export const CATALOG_NAMESPACE = "urn:oasis:names:tc:entity:xmlns:xml:catalog";
/** ISO's, and that of Schematron 1.5, which DocBook 5.0 uses. */
export const SCHEMATRON = [
  "http://purl.oclc.org/dsdl/schematron",
  "http://www.ascc.net/xml/schematron",
];

/** An `empty` file holds at most comments and instructions. */
export type FileKind =
  "xsd" | "rng" | "rnc" | "sch" | "xslt" | "dtd" | "catalog" | "empty" | "other";

const KINDS = new Map<string, FileKind>([
  [XSD, "xsd"],
  [RELAX_NG, "rng"],
  [XSLT, "xslt"],
  [CATALOG_NAMESPACE, "catalog"],
  ...SCHEMATRON.map((uri) => [uri, "sch"] as const),
]);

const DTD_START = /<!(ELEMENT|ATTLIST|ENTITY|NOTATION)\s|<!\[(?!CDATA)|%[\w.:-]+;/y;

/** `name = value` is compact RELAX NG too, but so is many a file of passwords. */
const COMPACT_SIGN =
  /^[ \t]*(?:(?:default[ \t]+)?namespace|datatypes)[ \t\w.-]{0,80}=[ \t]*["']|\b(?:element|attribute)\s{1,80}[\w.:*\\-]{1,200}\s{0,80}\{/m;

/** The offset of the first thing that is not whitespace, a comment or an instruction. */
function contentStart(text: string): number {
  for (let at = skipSpace(text, 0); ; at = skipSpace(text, at)) {
    const closer = text.startsWith("<!--", at) ? "-->" : text.startsWith("<?", at) ? "?>" : "";
    const end = closer === "" ? -1 : text.indexOf(closer, at + 2);
    if (end < 0) return at;
    at = end + closer.length;
  }
}

export interface Provenance {
  /** The URI of the local copy of a download. */
  readonly copy?: string;
  /** Nothing names this very file, so what it finds is only a warning. */
  readonly isGuess?: boolean;
  /** Its text has been parsed already. */
  readonly parsed?: Parsed;
}

/**
 * One version of a file that was named as a schema or a catalog. A document may name any file, so
 * its text goes no further unless its `kind`, which comes from the content, is the one asked for.
 */
export class SchemaFile {
  readonly lines: Lines;
  private parsedText?: Parsed;
  private knownKind?: FileKind;

  constructor(
    readonly uri: string,
    readonly text: string,
    readonly provenance: Provenance = {},
  ) {
    this.parsedText = provenance.parsed;
    this.lines = new Lines(text);
  }

  get name(): string {
    const name = this.uri.replace(/[?#].*/s, "").replace(/^.*\//s, "");
    try {
      return decodeURIComponent(name);
    } catch {
      return name;
    }
  }

  locate({ start, end }: Span): Elsewhere {
    const range = { start: this.lines.positionAt(start), end: this.lines.positionAt(end) };
    return { uri: this.provenance.copy ?? this.uri, range };
  }

  get parsed(): Parsed {
    return (this.parsedText ??= parseText(this.text));
  }

  get kind(): FileKind {
    return (this.knownKind ??= this.findKind());
  }

  /** Of an XSD file; `""` if it has none. */
  get targetNamespace(): string {
    const { store } = this.parsed;
    return attributeValue(store, rootElementOf(store), "targetNamespace")?.trim() ?? "";
  }

  private findKind(): FileKind {
    const start = (DTD_START.lastIndex = contentStart(this.text));
    if (start === this.text.length) return "empty";
    if (DTD_START.test(this.text)) return "dtd";
    if (this.text[start] !== "<")
      return /\.rnc$/i.test(this.name) || COMPACT_SIGN.test(this.text) ? "rnc" : "other";
    const { store } = this.parsed;
    const root = rootElementOf(store);
    return root === Id.None ? "other" : (KINDS.get(namespaceOf(store, root)) ?? "other");
  }
}

/** Where something is declared. Without a file, it counts from the start of the internal subset. */
export interface Source extends Span {
  readonly file: SchemaFile | undefined;
}

/** Something wrong with a schema. */
export interface Fault {
  readonly source: Source;
  readonly message: string;
  /** The schema may well be right, but we cannot run this part of it. */
  readonly isUnsupported?: boolean;
  /** It is a reference to nothing, in this namespace. A schema that includes the file may mend that. */
  readonly unresolved?: string;
  /** It is only that a grammar has no start, as a module has none. */
  readonly isNoStart?: boolean;
}
