import { TextDocument } from "vscode-languageserver-textdocument";
import { decodeBytes } from "#core/encoding";
import type { Position, Range } from "#core/protocol";
import { enclosingElement, Id, nodeAt, type Limits, type Span, type Store } from "#core/tree";
import { PathFinder, type XPathOptions } from "#core/xpath/model";
import { parseFile } from "../host/parse-file.js";
import type { Scope } from "./scope.js";

function textOf(content: string | Uint8Array): string {
  if (typeof content === "string") return content;
  const { text, lossy, problems } = decodeBytes(content);
  if (lossy) throw new Error(problems[0].message);
  return text;
}

/** The parsed document that the query worker keeps from one keystroke to the next. */
export class Subject {
  readonly store: Store;
  /** The first error that leaves the structure in doubt. */
  readonly doubt?: string;
  private readonly lines: TextDocument;
  private finder?: { readonly rules: string; readonly paths: PathFinder };

  constructor(uri: string, content: string | Uint8Array, limits: Limits) {
    const text = textOf(content);
    const { store, problems } = parseFile(uri, text, limits);
    // Past a limit the tree is only a part of the document, and any count would be wrong.
    const limit = problems.find(({ code, structural }) => structural && code.startsWith("limit-"));
    if (limit) throw new Error(limit.message);
    this.store = store;
    this.lines = TextDocument.create(uri, "xml", 0, text);
    const error = problems.find(({ code, structural }) => structural || code === "missing-root");
    this.doubt = error && `Line ${this.rangeOf(error).start.line + 1}: ${error.message}`;
  }

  scopeAt(position: Position | undefined, options: XPathOptions): Scope {
    const { store } = this;
    const node = position ? nodeAt(store, this.lines.offsetAt(position)) : Id.Document;
    const element = enclosingElement(store, node);
    return { store, context: element === Id.None ? Id.Document : element, options };
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.lines.positionAt(start), end: this.lines.positionAt(end) };
  }

  /** Kept, because a finder numbers each family of siblings once. */
  pathsFor(options: XPathOptions): PathFinder {
    const rules = JSON.stringify(options);
    if (this.finder?.rules !== rules) {
      this.finder = { rules, paths: new PathFinder(this.store, options) };
    }
    return this.finder.paths;
  }
}
