// The same markup can mean different things in different documents. When a tree enters a document,
// or the document's declaration or DOCTYPE changes, markup is adapted so that values stay the same.
// Each step has a check that changes nothing, so that a refusal leaves the tree as it was.

import {
  Flag,
  hasTag,
  Id,
  Kind,
  leafMarkup,
  type Dtd,
  type NodeId,
  type XmlVersion,
} from "#core/tree";
import { NO_DTD } from "../markup/doctype.js";
import { checkCharacters } from "../markup/escape.js";
import { checkAttribute, markupForAttribute, markupForLeaf } from "../markup/from-values.js";
import type { EditableStore, Written } from "../store/editable-store.js";
import { evict } from "./copy.js";
import {
  applyDefaults,
  doctypeOf,
  expand,
  fateOf,
  liftExpansion,
  meansTheSame,
  parseExpansion,
} from "./entities.js";
import { repairSlip } from "./repair-slips.js";
import { cellsOf, rewriteLeaf } from "./structure.js";

/** What decides the meaning of markup in a document. */
export interface Prolog {
  readonly version: XmlVersion;
  readonly dtd: Dtd;
  /** Finds the markup that `dtd` comes from. */
  readonly doctype: () => string;
}

/** Characters that the two versions of XML read differently. */
const VERSION_SENSITIVE = /(?![\t\n\r])[\p{Cc}\u2028]/u;

export function prologOf(editable: EditableStore): Prolog {
  const { version, dtd } = editable.store;
  return { version, dtd: dtd ?? NO_DTD, doctype: () => doctypeOf(editable) };
}

/** The same value, with line breaks of the kind that the store's source has. */
export function inLineBreaksOf(editable: EditableStore, written: Written): Written {
  if (
    !editable.document ||
    written.unescaped ||
    !(hasBreak(written.markup) || hasBreak(written.extra))
  ) {
    return written;
  }
  const { lineBreak } = editable.store;
  const convert = (markup: string): string => markup.replace(/\r\n?|\n/g, lineBreak);
  return { ...written, markup: convert(written.markup), extra: convert(written.extra) };
}

/** Throws if the cells, which are in `editable` now, cannot be written in `prolog`. */
export function checkFit(editable: EditableStore, cells: readonly NodeId[], prolog: Prolog): void {
  const { store } = editable;
  const documentDtd = editable.document && (store.dtd ?? NO_DTD);
  for (const cell of cells) {
    if (store.kind(cell) === Kind.Reference) {
      const origin = documentDtd ?? editable.written(cell).origin;
      const name = store.name(cell);
      if (fateOf(store, cell, origin, prolog.dtd) === "expands")
        parseExpansion(prolog.doctype(), name);
    } else {
      adaptedMarkup(editable, cell, prolog, documentDtd);
    }
  }
}

/** Adapts a tree that has come from elsewhere, and has passed `checkFit`, to its document. */
export function settle(editable: EditableStore, root: NodeId): void {
  const cells = cellsOf(editable.store, root);
  for (const cell of cells) {
    repairSlip(editable, cell);
    editable.write(cell, inLineBreaksOf(editable, editable.written(cell)));
  }
  adapt(editable, cells, prologOf(editable), undefined);
}

/** Checks that a document can have another prolog, and gives the function that makes it so. */
export function prepareProlog(editable: EditableStore, prolog: Prolog): () => void {
  const { store } = editable;
  const old = prologOf(editable);
  if (prolog.version === old.version && prolog.dtd === old.dtd) return () => {};
  checkFit(editable, cellsOf(store, Id.Document), prolog);
  return () => {
    editable.willRestructure();
    const cells = cellsOf(store, Id.Document);
    // A value is worked out under the store's version, so it must be noted before that changes.
    for (const cell of cells) if (isVersionSensitive(editable, cell)) editable.touch(cell);
    store.version = prolog.version;
    store.dtd = prolog.dtd === NO_DTD ? undefined : prolog.dtd;
    adapt(editable, cells, prolog, old.dtd);
  };
}

/** Without `documentDtd`, each node knows the DTD that it was written for. */
function adapt(
  editable: EditableStore,
  cells: readonly NodeId[],
  prolog: Prolog,
  documentDtd: Dtd | undefined,
): void {
  const { store } = editable;
  const needless: NodeId[] = [];
  for (const cell of cells) {
    // Outer references come first, so this flag is gone from what has taken the place of one.
    if (store.has(cell, Flag.Expanded)) continue;
    const kind = store.kind(cell);
    if (kind === Kind.Reference) {
      const origin = documentDtd ?? editable.written(cell).origin;
      const fate = fateOf(store, cell, origin, prolog.dtd);
      if (fate === "expands") expand(editable, cell, prolog.doctype());
      if (fate !== "gives way") continue;
      liftExpansion(editable, cell);
      needless.push(cell);
    } else {
      const written = adaptedMarkup(editable, cell, prolog, documentDtd);
      if (written) rewriteLeaf(editable, cell, inLineBreaksOf(editable, written));
      if (kind === Kind.Element) applyDefaults(editable, cell);
    }
  }
  // This comes last, as it frees cells that the loop may still have had ahead of it.
  for (const reference of needless) evict(editable, reference);
}

function isVersionSensitive(editable: EditableStore, node: NodeId): boolean {
  const { store } = editable;
  const kind = store.kind(node);
  if (hasTag(kind) || store.parent(node) === Id.None) return false;
  return VERSION_SENSITIVE.test(leafMarkup(store, node));
}

/** New markup for a leaf or an attribute, if its own would be wrong in `prolog`. */
function adaptedMarkup(
  editable: EditableStore,
  node: NodeId,
  { version, dtd }: Prolog,
  documentDtd: Dtd | undefined,
): Written | undefined {
  const { store } = editable;
  const kind = store.kind(node);
  if (hasTag(kind) || kind === Kind.Document || kind === Kind.Fragment) return undefined;
  if (kind === Kind.Doctype || kind === Kind.Unknown) return undefined;
  const written = editable.written(node);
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
    return markupForAttribute(name, value, written);
  }
  // XML 1.0 reads as it stands whatever it can hold, unless 1.1 had read it as a line break.
  const isRight = version === "1.0" && (!/[\u0085\u2028]/.test(markup) || markup.includes(value));
  return isRight || !VERSION_SENSITIVE.test(markup)
    ? undefined
    : markupForLeaf(kind, name, value, version);
}

function hasBreak(markup: string): boolean {
  return markup.includes("\n") || markup.includes("\r");
}
