// The schema languages and XSLT, as grammars of their own.

import { isStylesheet, localNameOf, rootElementOf } from "#core/schema/references";
import { Id, Kind, namespaceOf, RELAX_NG, XSD, type Store } from "#core/tree";
import { lazy, once } from "../files/once.js";
import { SchemaFile, SCHEMATRON, type Fault } from "../files/schema-file.js";
import { rootTagOf, type Tag } from "../files/tag.js";
import { readCompact } from "../relaxng/compact/parser.js";
import { RngGrammar } from "../relaxng/grammar.js";
import { Doubt, Doubts } from "../walk/doubts.js";
import type { Grammar } from "../walk/frame.js";
import { Subject, TooManyErrors } from "../walk/subject.js";
import { walk } from "../walk/walk.js";
import { isForVersion } from "../xsd/versions.js";
import { RELAX_NG_LANGUAGE } from "./relaxng.js";
import { SCHEMATRON_LANGUAGE } from "./schematron.js";
import { xsltVersionOf } from "./stylesheets.js";
import { XSD_LANGUAGE } from "./xsd.js";
import { xsltLanguage } from "./xslt.js";

const FAULTS_SOUGHT = 100;

function described(name: string, text: () => string): () => RngGrammar {
  return lazy(() => {
    const file = new SchemaFile(`xylem:/${name}.rnc`, text());
    const root = readCompact(file);
    if ("message" in root)
      throw new Error(`${file.name}, at ${root.source.start}: ${root.message}`);
    return new RngGrammar({
      entries: [file],
      roots: new Map([[file, root]]),
      targets: new Map(),
      lacks: [],
      faults: [],
    });
  });
}

const GRAMMARS = new Map([
  [XSD, described("xsd", () => XSD_LANGUAGE)],
  [RELAX_NG, described("relaxng", () => RELAX_NG_LANGUAGE)],
  [SCHEMATRON[0], described("schematron", () => SCHEMATRON_LANGUAGE)],
]);
const XSLT_GRAMMARS = [1, 2, 3].map((version) => described("xslt", () => xsltLanguage(version)));

/** Whether it is a schema or a stylesheet. */
export function hasLanguage(store: Store): boolean {
  const root = rootElementOf(store);
  // A piece of an XSD, such as an example, is no schema.
  if (
    root === Id.None ||
    (namespaceOf(store, root) === XSD && localNameOf(store, root) !== "schema")
  )
    return false;
  return (
    isStylesheet(store) || [...GRAMMARS.keys(), ...SCHEMATRON].includes(namespaceOf(store, root))
  );
}

/** The grammar that a schema or a stylesheet is written in. */
export function languageOf(
  store: Store,
): (Grammar & { readonly faults: readonly Fault[] }) | undefined {
  const root = rootElementOf(store);
  if (root === Id.None) return undefined;
  return isStylesheet(store)
    ? XSLT_GRAMMARS[xsltVersionOf({ store }) - 1]()
    : GRAMMARS.get(namespaceOf(store, root))?.();
}

/** Checks the elements and attributes of a schema file against its language. */
export function checkForm(file: SchemaFile, subject: Subject): void {
  const { store, doubts } = subject;
  const grammar = languageOf(store);
  if (file.kind === "xsd" && file.text.includes("XMLSchema-versioning")) {
    // What is for another version may be anything.
    const hidden = (tag: Tag): Tag[] =>
      isForVersion(tag, "1.1") ? tag.children.flatMap(hidden) : [tag];
    const starts = new Set(hidden(rootTagOf(file)).map(({ source }) => source.start - "<".length));
    for (let node = 0; node < store.count; node++)
      if (store.kind(node) === Kind.Element && starts.has(store.start(node)))
        doubts.add(node, Doubt.Gap);
  }
  if (grammar) walk(grammar, subject);
}

/** The same as faults, for a well-formed file that a document uses. */
export const formFaultsOf = once((file: SchemaFile): Fault[] => {
  if (file.kind !== "xsd" && file.kind !== "rng") return [];
  const tree = {
    uri: file.uri,
    store: file.parsed.store,
    doubts: new Doubts(),
    ownLength: Infinity,
  };
  const subject = new Subject(tree, {
    usesNamespaces: true,
    maxErrors: FAULTS_SOUGHT,
    isVersion11: file.kind === "xsd",
  });
  try {
    checkForm(file, subject);
  } catch (error) {
    if (!(error instanceof TooManyErrors)) throw error;
  }
  return subject.problems.map(({ start, end, message }) => ({
    source: { file, start, end },
    message,
  }));
});
