// A DOCTYPE is one leaf of markup. What it declares is found by giving that markup to the parser.

import { parseText } from "#core/parse";
import { Dtd, firstChildOfKind, Id, Kind, leafMarkup, type NodeId, type Store } from "#core/tree";
import { XmlError } from "../error.js";
import type { XmlDoctype } from "../types.js";

const OPENER = "<!DOCTYPE";

/** Stands for the DTD of a document that has none. */
export const NO_DTD = new Dtd();

/** Parses an element that holds `content`, in a document with this DOCTYPE. */
export function parseUnder(doctypeMarkup: string, content = ""): ReturnType<typeof parseText> {
  return parseText(`${doctypeMarkup}<_>${content}</_>`);
}

export function dtdOf(doctypeMarkup: string): Dtd {
  return parseUnder(doctypeMarkup).store.dtd ?? NO_DTD;
}

/** What stands between `<!DOCTYPE` and `>`. */
export function doctypeText(store: Store, doctype: NodeId): string {
  return leafMarkup(store, doctype).slice(OPENER.length).replace(/>$/, "").trimStart();
}

export function doctypeMarkup(text: string): string {
  const markup = `${OPENER} ${text}>`;
  const { store, problems } = parseUnder(markup);
  const doctype = firstChildOfKind(store, Id.Document, Kind.Doctype);
  if (problems.length === 0 && store.end(doctype) === markup.length) return markup;
  throw new XmlError(`The DOCTYPE is not valid. ${problems[0]?.message ?? "It ends too early."}`);
}

/** The text for a DOCTYPE with this name and these ids, and the internal subset of `oldText`. */
export function composeDoctype(doctype: Partial<XmlDoctype>, oldText: string | undefined): string {
  const { name = "", publicId = "", systemId = "" } = doctype;
  if (/[\s[>]/.test(name)) throw new XmlError(`"${name}" is not a valid name for a DOCTYPE.`);
  const id = publicId ? ` PUBLIC ${literal(publicId)}` : systemId && " SYSTEM";
  const old = oldText === undefined ? undefined : parseUnder(`${OPENER} ${oldText}>`).store;
  const span = old?.dtd?.subsetSpan;
  const subset = old && span ? ` [${old.source.slice(span.start, span.end)}]` : "";
  return name + (id && `${id} ${literal(systemId)}`) + subset;
}

function literal(id: string): string {
  if (!id.includes('"')) return `"${id}"`;
  if (!id.includes("'")) return `'${id}'`;
  throw new XmlError("An id in a DOCTYPE cannot hold both kinds of quote.");
}
