import type { NodeId, Store } from "#core/tree";
import type { Item } from "./items.js";

export type XPathVersion = "1.0" | "3.1";

/** What names mean. A path is right for the options that it was made with. */
export interface NamespaceOptions {
  /** URIs by prefix. The prefix `""` gives the namespace of element names without a prefix. */
  readonly namespaces?: Readonly<Record<string, string>>;
  /** A name without a prefix is in no namespace, and prefixes come from `namespaces` alone. */
  readonly strictNamespaces?: boolean;
}

/** A number in an array is a node of the queried store, as it is in a result. */
export type Variable = string | number | boolean | readonly Item[];

/** Where `doc()` and its kin read. Each gets an absolute URI, and gives the reason if it cannot. */
export interface Resources {
  document(uri: string): Store | { readonly refusal: string };
  /** Bytes are decoded as the query asks. */
  text(uri: string): string | Uint8Array | { readonly refusal: string };
  /** The URIs of a collection's documents. */
  list(uri: string): readonly string[] | { readonly refusal: string };
}

export interface XPathOptions extends NamespaceOptions {
  /** Without it, what is valid XPath 1.0 runs as 1.0 and all else as 3.1. */
  readonly version?: XPathVersion;
  readonly variables?: Readonly<Record<string, Variable>>;
  /** The node that `/` stands for, in place of the root of the context node's tree. */
  readonly root?: NodeId;
  /** Gives the first item at most, and stops as soon as that is known. */
  readonly firstOnly?: boolean;
  /** The URI of the queried document, at which relative ones start. */
  readonly baseUri?: string;
  /** The URI of the document, where relative ones start elsewhere. */
  readonly documentUri?: string;
  readonly resources?: Resources;
}
