import type { Connection } from "vscode-languageserver";
import { Section } from "./section.js";

/** Milliseconds after which a client that has not answered is taken to have no settings to give. */
const PATIENCE = 3000;

/** Fills in what the user's own settings leave open for a file. */
export type Overlay = (uri: string, own: Section) => Promise<Section>;

/** The `xylem.*` settings for each document: asked of the client, or as it last pushed them. */
export class Settings {
  overlay: Overlay = (_, own) => Promise.resolve(own);
  private readonly asked = new Map<string, Promise<Section>>();
  private readonly overlaid = new Map<string, Promise<Section>>();
  private readonly listeners: (() => void)[] = [];
  private pushed = new Section(undefined);

  constructor(
    private readonly connection: Connection,
    private readonly clientAnswers: boolean,
  ) {
    connection.onDidChangeConfiguration(({ settings }) => {
      this.pushed = new Section(settings).section("xylem");
      this.refresh();
    });
  }

  /** The settings in force. Never rejects: a client that fails to answer gets the defaults. */
  of(uri: string): Promise<Section> {
    let section = this.overlaid.get(uri);
    if (!section) {
      section = this.own(uri).then((own) => this.overlay(uri, own));
      this.overlaid.set(uri, section);
    }
    return section;
  }

  /** Only those that the user made. */
  own(uri: string): Promise<Section> {
    if (!this.clientAnswers) return Promise.resolve(this.pushed);
    let section = this.asked.get(uri);
    if (!section) this.asked.set(uri, (section = this.ask(uri)));
    return section;
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  refresh(): void {
    this.asked.clear();
    this.overlaid.clear();
    for (const listener of this.listeners) listener();
  }

  forget(uri: string): void {
    this.asked.delete(uri);
    this.overlaid.delete(uri);
  }

  private ask(uri: string): Promise<Section> {
    const answer = this.connection.workspace
      .getConfiguration({ scopeUri: uri, section: "xylem" })
      .then(
        (values: unknown) => (values ? new Section(values) : this.pushed),
        () => this.pushed,
      );
    return new Promise((resolve) => {
      let isLate = false;
      const timer = setTimeout(() => {
        isLate = true;
        resolve(this.pushed);
      }, PATIENCE);
      void answer.then((section) => {
        clearTimeout(timer);
        resolve(section);
        if (!isLate || !this.asked.has(uri)) return;
        this.asked.set(uri, answer);
        this.overlaid.delete(uri);
        for (const listener of this.listeners) listener();
      });
    });
  }
}
