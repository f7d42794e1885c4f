import { parseText, type Parsed } from "#core/parse";
import { attributeValue, Id, Lines, namespaceOf, RELAX_NG, skipSpace, XSD } from "#core/tree";
import { rootOf } from "../references.js";
import { fileNameOf } from "../../host/uris.js";

export const CATALOG_NAMESPACE = "urn:oasis:names:tc:entity:xmlns:xml:catalog";

/** An `empty` file holds at most comments and instructions. */
export type FileKind = "xsd" | "rng" | "dtd" | "catalog" | "empty" | "other";

const KINDS = new Map<string, FileKind>([
  [XSD, "xsd"],
  [RELAX_NG, "rng"],
  [CATALOG_NAMESPACE, "catalog"],
]);

const DTD_START = /<!(ELEMENT|ATTLIST|ENTITY|NOTATION)\s|<!\[(?!CDATA)|%[\w.:-]+;/y;

/** The offset of the first thing that is not whitespace, a comment or an instruction. */
function contentStart(text: string): number {
  for (let at = skipSpace(text, 0); ; at = skipSpace(text, at)) {
    const closer = text.startsWith("<!--", at) ? "-->" : text.startsWith("<?", at) ? "?>" : "";
    const end = closer === "" ? -1 : text.indexOf(closer, at + 2);
    if (end < 0) return at;
    at = end + closer.length;
  }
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
  ) {
    this.lines = new Lines(text);
  }

  get name(): string {
    return fileNameOf(this.uri);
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
    return attributeValue(store, rootOf(store), "targetNamespace") ?? "";
  }

  private findKind(): FileKind {
    const start = (DTD_START.lastIndex = contentStart(this.text));
    if (start === this.text.length) return "empty";
    if (DTD_START.test(this.text)) return "dtd";
    if (this.text[start] !== "<") return "other";
    const { store } = this.parsed;
    const root = rootOf(store);
    return root === Id.None ? "other" : (KINDS.get(namespaceOf(store, root)) ?? "other");
  }
}
