import type { Connection } from "vscode-languageserver";

/** One section of `xylem.*` as the client sent it. Nothing in it can be trusted to have its type. */
export class Section {
  private readonly values: Readonly<Record<string, unknown>>;

  constructor(values: unknown) {
    this.values = typeof values === "object" && values !== null ? { ...values } : {};
  }

  raw(key: string): unknown {
    return this.values[key];
  }

  section(key: string): Section {
    return new Section(this.values[key]);
  }

  boolean(key: string, fallback: boolean): boolean {
    const value = this.values[key];
    return typeof value === "boolean" ? value : fallback;
  }

  /** A number above zero. */
  positive(key: string, fallback: number): number {
    const value = this.values[key];
    return typeof value === "number" && value > 0 ? value : fallback;
  }

  choice<Choice extends string>(key: string, choices: readonly Choice[]): Choice | undefined {
    return choices.find((choice) => choice === this.values[key]);
  }

  strings(key: string, fallback: readonly string[] = []): readonly string[] {
    const value = this.values[key];
    return Array.isArray(value) ? value.filter((item) => typeof item === "string") : fallback;
  }

  /** An object of strings. */
  record(key: string): Record<string, string> {
    const entries = Object.entries(this.section(key).values);
    return Object.fromEntries(entries.filter(([, value]) => typeof value === "string")) as Record<
      string,
      string
    >;
  }
}

/** The `xylem.*` settings for each document: asked of the client, or as it last pushed them. */
export class Settings {
  private readonly cache = new Map<string, Promise<Section>>();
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

  /** Never rejects: a client that fails to answer gets the defaults. */
  of(uri: string): Promise<Section> {
    if (!this.clientAnswers) return Promise.resolve(this.pushed);
    let section = this.cache.get(uri);
    if (!section) {
      section = this.connection.workspace
        .getConfiguration({ scopeUri: uri, section: "xylem" })
        .then(
          (values) => new Section(values),
          () => this.pushed,
        );
      this.cache.set(uri, section);
    }
    return section;
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  refresh(): void {
    this.cache.clear();
    for (const listener of this.listeners) listener();
  }

  forget(uri: string): void {
    this.cache.delete(uri);
  }
}
