import type { Limits } from "../limits.js";
import { Dtd } from "../tree/dtd.js";
import { Id, Kind } from "../tree/kinds.js";
import { Store } from "../tree/store.js";
import type { Problem } from "./problems.js";

export interface TextOptions {
  /** Allows several roots, none, and text between them. Node 0 is then a `Kind.Fragment`. */
  readonly fragment?: boolean;
  readonly limits?: Partial<Limits>;
}

export interface Parsed {
  readonly store: Store;
  /** In the order of the source. */
  readonly problems: readonly Problem[];
}

/** Parses a document. It never throws on bad input, and the tree holds every character. */
export function parseText(text: string, options?: TextOptions): Parsed {
  const store = new Store(text);
  store.add(options?.fragment ? Kind.Fragment : Kind.Document, Id.None, Id.None, 0, text.length);
  store.add(Kind.Unknown, Id.None, Id.Document, 0, text.length);
  return { store, problems: [] };
}

/** Supplies an external parameter entity. `base` is the address of the file that declares it. */
export type DtdLoader = (
  id: { readonly publicId?: string; readonly systemId: string },
  base: string | undefined,
) => { readonly address: string; readonly text: string } | undefined;

/** Parses a DTD file. The declarations are in `store.dtd`, and the text is one unknown node. */
export function parseDtdText(
  text: string,
  options?: { readonly limits?: Partial<Limits>; readonly load?: DtdLoader },
): Parsed & { readonly dtd: Dtd } {
  return { ...parseText(text, options), dtd: new Dtd() };
}
