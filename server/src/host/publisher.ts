import type { ClientCapabilities, Connection, Diagnostic } from "vscode-languageserver";
import type { Action } from "#core/protocol";
import type { Problem } from "#core/tree";
import { fittedTo, rated } from "./diagnostic.js";
import type { ParsedDocument } from "./documents.js";
import { canonical } from "./uris.js";

type Listener = (document: ParsedDocument) => void;

/** What a slower check has found in one version of a document. */
export interface Supplement {
  readonly problems: readonly Problem[];
  readonly diagnostics: readonly Diagnostic[];
  /** The messages of the parser's errors that turn out to be none. */
  readonly retracted: readonly string[];
  /** For the files that the document includes, by their canonical URIs. */
  readonly elsewhere: readonly { readonly uri: string; readonly diagnostic: Diagnostic }[];
  /** What would supply a schema that is missing. */
  readonly actions?: readonly Action[];
}

/** Milliseconds for which a slower check's diagnostics stay while it looks at a new version. */
const GRACE = 1000;
/** The same where the parser has found errors, which should show at once. */
const SHORT_GRACE = 100;

interface State {
  /** Absent once a change has made it stale, so that its tree can be freed. */
  document?: ParsedDocument;
  readonly found: Diagnostic[];
  /** Those of the version before hold until the slower check has answered. */
  retracted: readonly string[];
  further: Diagnostic[];
  problems: readonly Problem[];
  actions?: readonly Action[];
  /** Set while nothing has been sent for this version. */
  timer?: ReturnType<typeof setTimeout>;
}

/** Sends diagnostics: the parser's at once, and then again with those of a slower check. */
export class Publisher {
  private readonly listeners: Listener[] = [];
  private readonly states = new Map<string, State>();
  /** What each document shows in the files that it includes. */
  private readonly lent = new Map<string, Supplement["elsewhere"]>();

  constructor(
    private readonly connection: Connection,
    private readonly client: ClientCapabilities,
  ) {}

  /** Sends the parser's diagnostics, which replace all that the document had. */
  publish(document: ParsedDocument, diagnostics: Diagnostic[]): void {
    const { uri } = document;
    const before = this.states.get(uri);
    const found = rated(document, diagnostics);
    this.forget(uri);
    const state: State = {
      document,
      found,
      retracted: before?.retracted ?? [],
      further: [],
      problems: [],
    };
    this.states.set(uri, state);
    // Clearing schema errors that are about to come back would make them blink at every key.
    if (before?.further.length) {
      const isUnchanged = found.length === 0 && before.found.length === 0;
      state.further = before.further;
      const giveUp = (): void => {
        state.further = [];
        this.send(uri);
      };
      state.timer = setTimeout(giveUp, isUnchanged ? GRACE : SHORT_GRACE);
    } else this.send(uri);
    for (const listener of this.listeners) listener(document);
  }

  /** Hears of each version that the parser has checked. */
  onPublished(listener: Listener): void {
    this.listeners.push(listener);
  }

  /** Sends further diagnostics with the parser's, unless the document has moved on. */
  supplement(
    document: ParsedDocument,
    { problems, diagnostics, retracted, elsewhere, actions }: Supplement,
  ): void {
    const { uri } = document;
    const state = this.states.get(uri);
    if (state?.document !== document) return;
    const further = rated(document, [...diagnostics]);
    const isNews =
      further.length + state.further.length > 0 || retracted.join() !== state.retracted.join();
    Object.assign(state, { problems, further, retracted, actions });
    if (isNews) this.send(uri);
    this.lend(
      uri,
      elsewhere.flatMap((each) =>
        rated(document, [each.diagnostic]).map((diagnostic) => ({ ...each, diagnostic })),
      ),
    );
  }

  /** No slower check looks at the document any more. */
  withdraw(uri: string): void {
    const document = this.states.get(uri)?.document;
    if (document)
      this.supplement(document, { problems: [], diagnostics: [], retracted: [], elsewhere: [] });
    else this.lend(uri, []);
  }

  /** The parser's errors that hold, and what the slower check has found in this very version. */
  problemsOf(document: ParsedDocument): Problem[] {
    const state = this.states.get(document.uri);
    const own = document.problems.filter(({ message }) => !state?.retracted.includes(message));
    return state?.document === document ? [...own, ...state.problems] : own;
  }

  actionsOf(document: ParsedDocument): readonly Action[] {
    const state = this.states.get(document.uri);
    return (state?.document === document && state.actions) || [];
  }

  private lend(lender: string, elsewhere: Supplement["elsewhere"]): void {
    const files = new Set([...(this.lent.get(lender) ?? []), ...elsewhere].map(({ uri }) => uri));
    if (elsewhere.length > 0) this.lent.set(lender, elsewhere);
    else this.lent.delete(lender);
    for (const file of files) {
      const [uri, state] = [...this.states].find(([open]) => canonical(open) === file) ?? [file];
      if (!state || (state.document && !state.timer)) this.send(uri);
    }
  }

  private send(uri: string): void {
    const state = this.states.get(uri);
    clearTimeout(state?.timer);
    if (state) state.timer = undefined;
    const own = state
      ? [
          ...state.found.filter(({ message }) => !state.retracted.includes(message as string)),
          ...state.further,
        ]
      : [];
    const placeOf = ({ code, range }: Diagnostic): string => JSON.stringify([code, range.start]);
    const places = new Set(this.lent.size > 0 ? own.map(placeOf) : []);
    const lent = [...this.lent.values()]
      .flatMap((all) =>
        all.filter((each) => each.uri === canonical(uri)).map(({ diagnostic }) => diagnostic),
      )
      .filter((each) => places.size < places.add(placeOf(each)).size);
    const diagnostics = [...own, ...lent].map((each) => fittedTo(this.client, each));
    void this.connection.sendDiagnostics({ uri, version: state?.document?.version, diagnostics });
  }

  /** Lets go of a version that a change has made stale. */
  forget(uri: string): void {
    const state = this.states.get(uri);
    clearTimeout(state?.timer);
    if (state) state.document = state.timer = undefined;
  }

  clear(uri: string): void {
    this.forget(uri);
    this.states.delete(uri);
    this.send(uri);
  }
}
