import { TextDocument } from "vscode-languageserver-textdocument";
import type { Parsed } from "#core/parse";
import type { Position, Range } from "#core/protocol";
import { enclosingElement, Id, nodeAt, type Span, type Store } from "#core/tree";
import {
  PathFinder,
  unknownEntityWarning,
  type Item,
  type ResultItem,
  type XPathOptions,
} from "#core/xpath/model";
import type { Scope } from "./scope.js";
import type { Sources } from "./sources.js";

/** A parsed document that is queried. The worker keeps it from one keystroke to the next. */
export class Subject {
  readonly store: Store;
  /** The first error that leaves the structure in doubt. */
  readonly doubt?: string;
  private readonly lines: TextDocument;
  private readonly others = new WeakMap<Store, Subject>();
  private finder?: { readonly rules: string; readonly paths: PathFinder };

  constructor(
    /** `undefined` for a tree that a query has made. */
    readonly uri: string | undefined,
    { store, problems }: Parsed,
    readonly sources?: Sources,
  ) {
    // Past a limit the tree is only a part of the document, and any count would be wrong.
    const limit = problems.find(({ code, structural }) => structural && code.startsWith("limit-"));
    if (limit) throw new Error(limit.message);
    this.store = store;
    this.lines = TextDocument.create("", "xml", 0, store.source);
    const error = problems.find(({ code, structural }) => structural || code === "missing-root");
    this.doubt = error && `Line ${this.rangeOf(error).start.line + 1}: ${error.message}`;
  }

  /** Of this document, or of another that a query of it has read. */
  get warning(): string | undefined {
    return [this.store, ...(this.sources?.stores ?? [])].map(unknownEntityWarning).find(Boolean);
  }

  scopeAt(position: Position | undefined, options: XPathOptions): Scope {
    const { store, uri: baseUri, sources: resources } = this;
    const node = position ? nodeAt(store, this.lines.offsetAt(position)) : Id.Document;
    const element = enclosingElement(store, node);
    return {
      store,
      context: element === Id.None ? Id.Document : element,
      options: { baseUri, resources, ...options },
    };
  }

  /** An item of a result, with the document that it is in. */
  locate(item: ResultItem): [Subject, Item] {
    if (typeof item === "number" || item.kind !== "foreign") return [this, item];
    const other =
      this.others.get(item.store) ?? new Subject(item.uri, { store: item.store, problems: [] });
    this.others.set(item.store, other);
    return [other, item.node];
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.lines.positionAt(start), end: this.lines.positionAt(end) };
  }

  /** Kept, because a finder numbers each family of siblings once. */
  pathsFor(options: XPathOptions): PathFinder {
    const rules = JSON.stringify([options.namespaces, options.strictNamespaces]);
    if (this.finder?.rules !== rules) {
      this.finder = { rules, paths: new PathFinder(this.store, options) };
    }
    return this.finder.paths;
  }
}
