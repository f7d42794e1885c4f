import { Id, type Store } from "#core/tree";
import type { XPathOptions } from "#core/xpath/model";
import { Evaluation } from "../values/evaluation.js";
import type { NodeItem, Sequence } from "../values/items.js";
import type { TypedValues } from "../scope.js";
import { SESSION, type Key } from "./xslt-functions.js";

export interface SessionOptions extends Pick<
  XPathOptions,
  "baseUri" | "documentUri" | "resources"
> {
  readonly namespaces: ReadonlyMap<string, string>;
  readonly typedValues?: TypedValues;
  /** What `key()` looks up, by name. */
  readonly keys?: ReadonlyMap<string, readonly SessionKey[]>;
}

interface Runnable {
  evaluateAt(session: Session, item: NodeItem): Sequence;
}

/** An `xsl:key`. */
export interface SessionKey {
  readonly match: Runnable;
  readonly use: Runnable;
}

/** What the runs of expressions on one document share, such as indexes and other documents. */
export class Session {
  readonly evaluation: Evaluation;

  constructor(store: Store, { namespaces, typedValues, keys, ...options }: SessionOptions) {
    this.evaluation = new Evaluation(store, Id.Document, {
      ...options,
      namespaces: Object.fromEntries(namespaces),
      strictNamespaces: true,
    });
    this.evaluation.home.typedValues = typedValues;
    const keysNamed = (name: string): Key[] | undefined =>
      keys?.get(name)?.map(({ match, use }) => ({
        match: (root) => match.evaluateAt(this, root),
        use: (node) => use.evaluateAt(this, node),
      }));
    this.evaluation.kept(SESSION, () => keysNamed);
  }
}
