import type { Memento } from "vscode";

const KEY = "xylem.recentQueries";
const FORMAT = 1;
const MOST = 30;

interface Stored {
  readonly format?: unknown;
  readonly queries?: unknown;
}

/** The queries that the user has gone through with, newest first. */
export class RecentQueries {
  constructor(private readonly storage: Pick<Memento, "get" | "update">) {}

  list(): string[] {
    const stored = this.storage.get<Stored | null>(KEY);
    if (stored?.format !== FORMAT || !Array.isArray(stored.queries)) return [];
    return stored.queries.filter((query) => typeof query === "string");
  }

  async add(expression: string): Promise<void> {
    const query = expression.trim();
    if (query !== "") await this.save([query, ...this.without(query)].slice(0, MOST));
  }

  async remove(query: string): Promise<void> {
    await this.save(this.without(query));
  }

  private without(query: string): string[] {
    return this.list().filter((other) => other !== query);
  }

  private async save(queries: string[]): Promise<void> {
    const format = this.storage.get<Stored | null>(KEY)?.format;
    // A later release wrote this, and would want it back.
    if (typeof format === "number" && format > FORMAT) return;
    await this.storage.update(KEY, { format: FORMAT, queries });
  }
}
