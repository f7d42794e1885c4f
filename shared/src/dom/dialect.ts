// The same markup can mean different things in different documents. When a tree enters a document,
// or the document's declaration or DOCTYPE changes, markup is adapted so that values stay the same.
// Each step has a check that changes nothing, so that a refusal leaves the tree as it was.

import type { XmlVersion } from "../tree/characters.js";
import type { Dtd } from "../tree/dtd.js";
import { Flag, Id, Kind, type NodeId } from "../tree/kinds.js";
import { hasTag, leafMarkup } from "../tree/markup.js";
import { evict } from "./copy.js";
import { NO_DTD } from "./doctype.js";
import {
  applyDefaults,
  doctypeOf,
  expand,
  fateOf,
  liftExpansion,
  meansTheSame,
  parseExpansion,
} from "./entities.js";
import { checkCharacters } from "./escape.js";
import type { Forest, Written } from "./forest.js";
import { mend } from "./mend.js";
import { checkAttribute, spellAttribute, spellLeaf } from "./spell.js";
import { cellsOf, rewriteLeaf } from "./structure.js";

/** What decides the meaning of markup in a document. */
export interface Dialect {
  readonly version: XmlVersion;
  readonly dtd: Dtd;
  /** Finds the markup that `dtd` comes from. */
  readonly doctype: () => string;
}

/** Characters that the two versions of XML read differently. */
const VERSION_SENSITIVE = /(?![\t\n\r])[\p{Cc}\u2028]/u;

export function dialectOf(forest: Forest): Dialect {
  const { version, dtd } = forest.store;
  return { version, dtd: dtd ?? NO_DTD, doctype: () => doctypeOf(forest) };
}

/** The same value, with line breaks of the kind that the forest's source has. */
export function inLineBreaksOf(forest: Forest, written: Written): Written {
  if (!forest.document || written.unescaped || !/[\r\n]/.test(written.markup + written.extra)) {
    return written;
  }
  const { lineBreak } = forest.store;
  const convert = (markup: string): string => markup.replace(/\r\n?|\n/g, lineBreak);
  return { ...written, markup: convert(written.markup), extra: convert(written.extra) };
}

/** Throws if the cells, which are in `forest` now, cannot be written in `dialect`. */
export function checkFit(forest: Forest, cells: readonly NodeId[], dialect: Dialect): void {
  const { store } = forest;
  const documentDtd = forest.document && (store.dtd ?? NO_DTD);
  for (const cell of cells) {
    if (store.kind(cell) === Kind.Reference) {
      const origin = documentDtd ?? forest.written(cell).origin;
      const name = store.name(cell);
      if (fateOf(store, cell, origin, dialect.dtd) === "expands")
        parseExpansion(dialect.doctype(), name);
    } else {
      respelling(forest, cell, dialect, documentDtd);
    }
  }
}

/** Adapts a tree that has come from elsewhere, and has passed `checkFit`, to its document. */
export function settle(forest: Forest, root: NodeId): void {
  const cells = cellsOf(forest.store, root);
  for (const cell of cells) {
    mend(forest, cell);
    forest.write(cell, inLineBreaksOf(forest, forest.written(cell)));
  }
  adapt(forest, cells, dialectOf(forest), undefined);
}

/** Checks that a document can have another dialect, and gives the function that makes it so. */
export function prepareDialect(forest: Forest, dialect: Dialect): () => void {
  const { store } = forest;
  const old = dialectOf(forest);
  if (dialect.version === old.version && dialect.dtd === old.dtd) return () => {};
  checkFit(forest, cellsOf(store, Id.Document), dialect);
  return () => {
    forest.willRestructure();
    const cells = cellsOf(store, Id.Document);
    // A value is worked out under the store's version, so it must be noted before that changes.
    for (const cell of cells) if (isVersionSensitive(forest, cell)) forest.touch(cell);
    store.version = dialect.version;
    store.dtd = dialect.dtd === NO_DTD ? undefined : dialect.dtd;
    adapt(forest, cells, dialect, old.dtd);
  };
}

/** Without `documentDtd`, each node knows the DTD that it was written for. */
function adapt(
  forest: Forest,
  cells: readonly NodeId[],
  dialect: Dialect,
  documentDtd: Dtd | undefined,
): void {
  const { store } = forest;
  const needless: NodeId[] = [];
  for (const cell of cells) {
    // Outer references come first, so this flag is gone from what has taken the place of one.
    if (store.has(cell, Flag.Expanded)) continue;
    const kind = store.kind(cell);
    if (kind === Kind.Reference) {
      const origin = documentDtd ?? forest.written(cell).origin;
      const fate = fateOf(store, cell, origin, dialect.dtd);
      if (fate === "expands") expand(forest, cell, dialect.doctype());
      if (fate !== "gives way") continue;
      liftExpansion(forest, cell);
      needless.push(cell);
    } else {
      const written = respelling(forest, cell, dialect, documentDtd);
      if (written) rewriteLeaf(forest, cell, inLineBreaksOf(forest, written));
      if (kind === Kind.Element) applyDefaults(forest, cell);
    }
  }
  // This comes last, as it frees cells that the loop may still have had ahead of it.
  for (const reference of needless) evict(forest, reference);
}

function isVersionSensitive(forest: Forest, node: NodeId): boolean {
  const { store } = forest;
  const kind = store.kind(node);
  if (hasTag(kind) || store.parent(node) === Id.None) return false;
  return VERSION_SENSITIVE.test(leafMarkup(store, node));
}

/** New markup for a leaf or an attribute, if its own would be wrong in `dialect`. */
function respelling(
  forest: Forest,
  node: NodeId,
  { version, dtd }: Dialect,
  documentDtd: Dtd | undefined,
): Written | undefined {
  const { store } = forest;
  const kind = store.kind(node);
  if (hasTag(kind) || kind === Kind.Document || kind === Kind.Fragment) return undefined;
  if (kind === Kind.Doctype || kind === Kind.Unknown) return undefined;
  const written = forest.written(node);
  const { markup, value } = written;
  if (written.unescaped || store.has(node, Flag.Defaulted)) return undefined;
  const name = store.name(node);
  const isSensitive = VERSION_SENSITIVE.test(value + markup);
  if (isSensitive) checkCharacters(value, version);
  if (kind === Kind.Attribute) {
    if (value === "" && name.startsWith("xmlns:")) checkAttribute(name, value, version);
    const origin = documentDtd ?? written.origin ?? dtd;
    // Any type but CDATA has the spaces of its value collapsed.
    const typeIn = ({ attributes }: Dtd): string =>
      attributes.get(store.name(store.parent(node)))?.get(name)?.type ?? "CDATA";
    const isAlike = typeIn(origin) === typeIn(dtd) && meansTheSame(markup, origin, dtd);
    if (isAlike && !VERSION_SENSITIVE.test(markup)) return undefined;
    return spellAttribute(name, value, written);
  }
  // XML 1.0 reads as it stands whatever it can hold, unless 1.1 had read it as a line break.
  const isRight = version === "1.0" && (!/[\u0085\u2028]/.test(markup) || markup.includes(value));
  return isRight || !VERSION_SENSITIVE.test(markup)
    ? undefined
    : spellLeaf(kind, name, value, version);
}
