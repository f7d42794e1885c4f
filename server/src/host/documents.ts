import {
  LSPErrorCodes,
  ResponseError,
  TextDocuments,
  type CancellationToken,
  type Connection,
  type Position,
  type Range,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Problem, Span, Store } from "#core/tree";
import { limitsOf } from "./limits.js";
import { parseFile, reparseFile, type ParsedFile } from "./parse-file.js";
import type { Section } from "./section.js";
import type { Settings } from "./settings.js";

/** Milliseconds without a change after which typing counts as paused. */
export const TYPING_PAUSE = 150;

/** The name whose ending tells a DTD from a document. */
export function fileNameOf({ uri, languageId }: TextDocument): string {
  return languageId === "dtd" ? ".dtd" : uri;
}

/**
 * One version of an open document, parsed. Its positions hold only until the next change, so code
 * that awaits something must check `isCurrent` before it uses them. Unless it is held, the next
 * version takes over its store.
 */
export class ParsedDocument {
  readonly uri: string;
  readonly version: number;
  readonly text: string;
  readonly store: Store;
  readonly problems: readonly Problem[];
  /** A DTD or an entity file, as opposed to a document. */
  readonly isDtd: boolean;
  private readonly parsed: ParsedFile;
  private holders = 0;

  constructor(
    private readonly document: TextDocument,
    readonly settings: Section,
    earlier?: ParsedDocument,
  ) {
    this.uri = document.uri;
    this.version = document.version;
    this.text = document.getText();
    const parsed = (this.parsed = earlier
      ? earlier.parseAlike(this.text, earlier.holders === 0)
      : parseFile(fileNameOf(document), this.text, limitsOf(settings)));
    this.store = parsed.store;
    this.problems = parsed.problems;
    this.isDtd = parsed.isDtd;
  }

  /** Parses another text as if it were this document's, which is quick if they differ little. */
  parseAlike(text: string, takesOver = false): ParsedFile {
    return reparseFile(
      fileNameOf(this.document),
      this.parsed,
      text,
      limitsOf(this.settings),
      takesOver,
    );
  }

  /** Keeps the store usable after a change, until the result is called. */
  hold(): () => void {
    this.holders++;
    return () => void this.holders--;
  }

  get isCurrent(): boolean {
    return this.document.version === this.version;
  }

  offsetAt(position: Position): number {
    return this.document.offsetAt(position);
  }

  positionAt(offset: number): Position {
    return this.document.positionAt(offset);
  }

  rangeOf(span: Span): Range {
    return { start: this.positionAt(span.start), end: this.positionAt(span.end) };
  }

  spanOf(range: Range): Span {
    return { start: this.offsetAt(range.start), end: this.offsetAt(range.end) };
  }
}

/** The open documents. Each version is parsed when first needed, from the last one that was. */
export class Documents {
  /** The text alone, and the events of opening, changing and closing. */
  readonly texts = new TextDocuments(TextDocument);
  private readonly parsed = new Map<string, ParsedDocument>();
  private readonly changedAt = new WeakMap<TextDocument, number>();

  constructor(
    connection: Connection,
    private readonly settings: Settings,
  ) {
    this.texts.onDidChangeContent(({ document }) => {
      // Opening counts as a change too, but not as typing.
      this.changedAt.set(document, this.changedAt.has(document) ? Date.now() : 0);
    });
    this.texts.onDidClose(({ document }) => {
      this.parsed.delete(document.uri);
      settings.forget(document.uri);
    });
    settings.onChange(() => this.parsed.clear());
    this.texts.listen(connection);
  }

  /** The newest version, held for good, or `undefined` if the document is not open. */
  get(uri: string): Promise<ParsedDocument | undefined> {
    return this.use(uri, (document) => (document.hold(), document));
  }

  /** Runs `work` on the newest version, which is held meanwhile. */
  async use<Result>(
    uri: string,
    work: (document: ParsedDocument) => Result | Promise<Result>,
  ): Promise<Result | undefined> {
    if (!this.texts.get(uri)) return undefined;
    const asked = this.settings.of(uri);
    const settings = await asked;
    const document = this.texts.get(uri);
    if (!document) return undefined;
    // The settings have changed meanwhile, and a tree made with the old ones would be kept.
    if (this.settings.of(uri) !== asked) return this.use(uri, work);
    let parsed = this.parsed.get(uri);
    if (!parsed?.isCurrent || parsed.text !== document.getText()) {
      this.parsed.delete(uri);
      parsed = new ParsedDocument(
        document,
        settings,
        parsed?.settings === settings ? parsed : undefined,
      );
      this.parsed.set(uri, parsed);
    }
    const release = parsed.hold();
    try {
      return await work(parsed);
    } finally {
      release();
    }
  }

  /** Of whichever version. It is not held, and so must be used at once. */
  lastParsed(uri: string): ParsedDocument | undefined {
    return this.parsed.get(uri);
  }

  /** Milliseconds until typing in the document counts as paused. */
  untilPause(document: TextDocument): number {
    return Math.max((this.changedAt.get(document) ?? 0) + TYPING_PAUSE - Date.now(), 0);
  }

  /** Makes a request handler of a function on a parsed document. It answers `null` without one. */
  handler<Params extends { textDocument: { uri: string } }, Result>(
    answer: (document: ParsedDocument, params: Params) => Result | Promise<Result>,
  ): (params: Params, token?: CancellationToken) => Promise<Result | null> {
    return async (params, token) => {
      // An editor asks for highlights, folds and more after every key, and withdraws that at the next.
      if (token?.isCancellationRequested)
        throw new ResponseError(LSPErrorCodes.RequestCancelled, "The request was cancelled.");
      return (
        (await this.use(params.textDocument.uri, (document) => answer(document, params))) ?? null
      );
    };
  }
}
