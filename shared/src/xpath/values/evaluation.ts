// The dynamic context of 3.1: https://www.w3.org/TR/xpath-31/#eval_context

import {
  compareCodePoints,
  momentAt,
  type DateTime,
  type Ordering,
  type Reading,
} from "#core/datatypes";
import { Id, type NodeId, type Store } from "#core/tree";
import type { XPathOptions } from "#core/xpath/model";
import { fail } from "../error.js";
import { STANDARD_PREFIXES } from "../syntax/ast.js";
import { CODEPOINT, collationNamed, type Collation } from "./collations.js";
import { NodeItem, type Item, type Sequence } from "./items.js";
import { describe } from "./sequences.js";
import { Tree } from "./tree.js";
import { resolveUri } from "./uris.js";

/** All that one run of an expression shares. It is itself the ordering by code points. */
export class Evaluation implements Ordering, Reading {
  readonly home: Tree;
  readonly compareTexts = compareCodePoints;
  readonly timezone: number;
  /** What the parts of the compiled expression remember, each under a key of its own. */
  private readonly memory = new Map<unknown, unknown>();
  private readonly startedAt = Date.now();
  private trees = 1;

  constructor(
    store: Store,
    context: NodeId,
    readonly options: XPathOptions,
  ) {
    const uri = options.documentUri ?? options.baseUri;
    this.home = new Tree(store, context, options, { rank: 0, baseUri: uri, documentUri: uri });
    this.timezone = 0 - new Date(this.startedAt).getTimezoneOffset();
  }

  get now(): DateTime {
    return momentAt(this.startedAt, this.timezone);
  }

  /** The one value that this evaluation has under a key. */
  kept<Kept>(key: unknown, make: () => Kept): Kept {
    let value = this.memory.get(key) as Kept | undefined;
    if (value === undefined) this.memory.set(key, (value = make()));
    return value;
  }

  readonly resolvePrefix = (prefix: string): string | undefined => {
    if (prefix === "") return this.home.namespaces.defaultUri;
    return (
      this.home.namespaces.given.get(prefix) ??
      STANDARD_PREFIXES.get(prefix) ??
      this.home.resolvePrefix(prefix)
    );
  };

  collation(uri: string | undefined): Collation {
    if (uri === undefined) return CODEPOINT;
    return this.kept(`collation ${uri}`, () =>
      collationNamed(resolveUri(uri, this.options.baseUri ?? "")),
    );
  }

  ordering(uri: string | undefined): Ordering {
    return uri === undefined
      ? this
      : { compareTexts: this.collation(uri).compare, timezone: this.timezone };
  }

  /** Takes in another tree, and gives its root. `uri` is where it was read from. */
  adopt(store: Store, uri?: string): NodeItem {
    const { namespaces, strictNamespaces, baseUri } = this.options;
    const origin = {
      rank: this.trees++,
      baseUri: uri ?? baseUri,
      documentUri: uri,
      home: this.home,
    };
    return new NodeItem(
      new Tree(store, Id.Document, { namespaces, strictNamespaces }, origin),
      Id.Document,
    );
  }
}

/** A loop makes one, and moves it from item to item. */
export class Focus {
  position = 1;

  constructor(
    readonly evaluation: Evaluation,
    /** The values of the variables, each at the place that the compiler gave it. */
    readonly locals: Sequence[],
    public item: Item | undefined,
    public size = 1,
  ) {}

  /** The same variables, for a loop over `size` items. */
  inner(size: number): Focus {
    return new Focus(this.evaluation, this.locals, undefined, size);
  }

  /** As it is now, for a function that is called later. */
  frozen(locals: Sequence[]): Focus {
    const focus = new Focus(this.evaluation, locals, this.item, this.size);
    focus.position = this.position;
    return focus;
  }

  get context(): Item {
    return (
      this.item ?? fail("XPDY0002", "There is no context item here, as in the body of a function.")
    );
  }

  /** `code` is for a context item that is no node. */
  node(code = "XPTY0004"): NodeItem {
    const { context } = this;
    return context instanceof NodeItem
      ? context
      : fail(code, `Expected a node as the context, but got ${describe(context)}.`);
  }
}
