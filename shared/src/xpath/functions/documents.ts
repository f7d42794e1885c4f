// Reading and parsing: https://www.w3.org/TR/xpath-functions-31/#fns-on-docs. Nothing is read but
// through the caller's `Resources`.

import { quoted, ValueError } from "#core/datatypes";
import { decodeBytes, encodingNamed } from "#core/encoding";
import { parseText } from "#core/parse";
import { firstChildOfKind, Id, Kind, Lines } from "#core/tree";
import type { Resources } from "#core/xpath/model";
import { fail } from "../error.js";
import type { Evaluation } from "../values/evaluation.js";
import { NodeItem } from "../values/items.js";
import { checkItems, MOST_ITEMS, spendOnText } from "../values/limits.js";
import { isUriReference, resolveUri } from "../values/uris.js";
import type { Family } from "./definition.js";
import { uri } from "./nodes.js";

// eslint-disable-next-line no-control-regex
const NOT_XML = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/;

function absolute({ options }: Evaluation, reference: string, code: string): string {
  if (!isUriReference(reference)) fail(code, `${quoted(reference)} is not a URI.`);
  return resolveUri(reference, options.baseUri ?? "");
}

/** What a file gave stays the same for the whole evaluation. */
function read<Kind extends keyof Resources>(
  evaluation: Evaluation,
  kind: Kind,
  address: string,
  code: string,
): Exclude<ReturnType<Resources[Kind]>, { refusal: string }> {
  const { resources } = evaluation.options;
  const found = evaluation.kept(
    `${kind} ${address}`,
    () => resources?.[kind](address) ?? { refusal: "This query may read only its own document." },
  );
  if (typeof found === "object" && "refusal" in found)
    fail(code, `${quoted(address.replace(/.*\/(?=.)/, ""))} cannot be read. ${found.refusal}`);
  return found as Exclude<ReturnType<Resources[Kind]>, { refusal: string }>;
}

export function document(evaluation: Evaluation, reference: string): NodeItem {
  const address = absolute(evaluation, reference, "FODC0005");
  const { home } = evaluation;
  const store =
    address === home.origin.documentUri
      ? home.store
      : read(evaluation, "document", address, "FODC0002");
  if (store === home.store) return new NodeItem(home, home.treeOf(home.context));
  spendOnText(store.source.length);
  return evaluation.kept(store, () => evaluation.adopt(store, address));
}

function collection(evaluation: Evaluation, reference: string | undefined): readonly string[] {
  if (reference === undefined)
    return fail("FODC0002", "There is no default collection. Name a folder.");
  return read(evaluation, "list", absolute(evaluation, reference, "FODC0004"), "FODC0002");
}

export function unparsedText(
  evaluation: Evaluation,
  reference: string,
  encoding?: string,
  allowsAll = false,
): string {
  if (reference.includes("#")) fail("FOUT1170", "A text cannot be read by a URI with a fragment.");
  if (encoding !== undefined && !encodingNamed(encoding))
    fail("FOUT1190", `There is no encoding ${quoted(encoding)}.`);
  const content = read(evaluation, "text", absolute(evaluation, reference, "FOUT1170"), "FOUT1170");
  const { text, lossy } =
    typeof content === "string" ? { text: content, lossy: false } : decodeBytes(content, encoding);
  if (lossy)
    fail(
      encoding === undefined ? "FOUT1200" : "FOUT1190",
      `${quoted(reference)} is not in ${encoding ?? "UTF-8"}. Name its encoding.`,
    );
  if (!allowsAll && NOT_XML.test(text))
    fail("FOUT1190", `${quoted(reference)} has characters that XML does not allow.`);
  return text.replace(/^\uFEFF/, "");
}

function succeeds(attempt: () => unknown): boolean {
  try {
    return attempt() !== undefined;
  } catch (error) {
    if (error instanceof ValueError && error.code !== "XPDY0130") return false;
    throw error;
  }
}

function parsed(evaluation: Evaluation, text: string, fragment: boolean): NodeItem {
  spendOnText(text.length * 2);
  const declaration = fragment ? /^<\?xml\s[^>]*>/.exec(text)?.[0] : undefined;
  const { store, problems } = parseText(text.slice(declaration?.length), { fragment });
  const [problem] = problems;
  if (problem)
    fail(
      "FODC0006",
      `The text is not well-formed XML. Line ${new Lines(store.source).positionAt(problem.start).line + 1}: ${problem.message}`,
    );
  const hasProlog =
    fragment &&
    [Kind.Doctype, Kind.Declaration].some(
      (kind) => firstChildOfKind(store, Id.Document, kind) !== Id.None,
    );
  if (
    hasProlog ||
    (declaration && (!declaration.includes("encoding") || declaration.includes("standalone")))
  )
    fail(
      "FODC0006",
      "A fragment can have no DOCTYPE, and its declaration has only a version and an encoding.",
    );
  return evaluation.adopt(store);
}

export const DOCUMENTS: Family = {
  "doc($uri as xs:string?) as document-node()?"(reference?: string) {
    return reference === undefined ? undefined : document(this.evaluation, reference);
  },
  "doc-available($uri as xs:string?) as xs:boolean"(reference?: string) {
    return reference !== undefined && succeeds(() => document(this.evaluation, reference));
  },
  "collection([$uri as xs:string?]) as item()*"(reference?: string) {
    return collection(this.evaluation, reference).map((address) =>
      document(this.evaluation, address),
    );
  },
  "uri-collection([$uri as xs:string?]) as xs:anyURI*"(reference?: string) {
    return collection(this.evaluation, reference).map(uri);
  },
  "unparsed-text($uri as xs:string?[, $encoding as xs:string]) as xs:string?"(
    reference?: string,
    encoding?: string,
  ) {
    return reference === undefined ? undefined : unparsedText(this.evaluation, reference, encoding);
  },
  "unparsed-text-lines($uri as xs:string?[, $encoding as xs:string]) as xs:string*"(
    reference?: string,
    encoding?: string,
  ) {
    const text = reference === undefined ? "" : unparsedText(this.evaluation, reference, encoding);
    const lines = text.split(/\r\n?|\n/, MOST_ITEMS + 2);
    if (lines.at(-1) === "") lines.pop();
    checkItems(lines.length);
    return lines;
  },
  "unparsed-text-available($uri as xs:string?[, $encoding as xs:string]) as xs:boolean"(
    reference?: string,
    encoding?: string,
  ) {
    return (
      reference !== undefined && succeeds(() => unparsedText(this.evaluation, reference, encoding))
    );
  },
  "parse-xml($text as xs:string?) as document-node(element(*))?"(text?: string) {
    return text === undefined ? undefined : parsed(this.evaluation, text, false);
  },
  "parse-xml-fragment($text as xs:string?) as document-node()?"(text?: string) {
    return text === undefined ? undefined : parsed(this.evaluation, text, true);
  },
  // A query may come from a project's files, so it is shown no environment.
  "environment-variable($name as xs:string) as xs:string?": () => undefined,
  "available-environment-variables() as xs:string*": () => [],
};
