import type { ClientCapabilities, Connection, Diagnostic } from "vscode-languageserver";
import { fittedTo, rated } from "./diagnostic.js";
import type { ParsedDocument } from "./documents.js";

type Listener = (document: ParsedDocument) => void;

/** Milliseconds for which a slower check's diagnostics stay while it looks at a new version. */
const GRACE = 1000;

interface State {
  /** Absent once a change has made it stale, so that its tree can be freed. */
  document?: ParsedDocument;
  readonly found: Diagnostic[];
  /** The editor shows diagnostics, and all are from the slower check. */
  showsFurtherOnly: boolean;
  /** How many further diagnostics were last sent for this version, if any were sent. */
  sentFurther?: number;
  timer?: ReturnType<typeof setTimeout>;
}

/** Sends diagnostics: the parser's at once, and then again with those of a slower check. */
export class Publisher {
  private readonly listeners: Listener[] = [];
  private readonly states = new Map<string, State>();

  constructor(
    private readonly connection: Connection,
    private readonly client: ClientCapabilities,
  ) {}

  /** Sends the parser's diagnostics, which replace all that the document had. */
  publish(document: ParsedDocument, diagnostics: Diagnostic[]): void {
    const found = rated(document, diagnostics);
    const showsFurtherOnly = this.states.get(document.uri)?.showsFurtherOnly ?? false;
    this.forget(document.uri);
    const state: State = { document, found, showsFurtherOnly };
    this.states.set(document.uri, state);
    // Clearing schema errors that are about to come back would make them blink at every key.
    if (showsFurtherOnly && found.length === 0) {
      state.timer = setTimeout(() => this.supplement(document, []), GRACE);
    } else {
      this.supplement(document, []);
    }
    for (const listener of this.listeners) listener(document);
  }

  /** Hears of each version that the parser has checked. */
  onPublished(listener: Listener): void {
    this.listeners.push(listener);
  }

  /** Sends further diagnostics with the parser's, unless the document has moved on. */
  supplement(document: ParsedDocument, diagnostics: Diagnostic[]): void {
    const further = rated(document, diagnostics);
    const { uri, version } = document;
    const state = this.states.get(uri);
    if (state?.document !== document || (state.sentFurther === 0 && further.length === 0)) return;
    state.sentFurther = further.length;
    clearTimeout(state.timer);
    state.showsFurtherOnly = state.found.length === 0 && further.length > 0;
    void this.connection.sendDiagnostics({
      uri,
      version,
      diagnostics: [...state.found, ...further].map((each) => fittedTo(this.client, each)),
    });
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
    void this.connection.sendDiagnostics({ uri, diagnostics: [] });
  }
}
