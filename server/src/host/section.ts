/** One section of `xylem.*` as the client sent it. Nothing in it can be trusted to have its type. */
export class Section {
  readonly values: Readonly<Record<string, unknown>>;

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
