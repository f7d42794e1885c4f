import { print } from "./terminal.js";

/** JSON allows these as they are, but a terminal would act on them. */
const UNSAFE = /[\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g;

/** Prints one JSON array, an item a line, without ever holding it whole. */
export class JsonArray {
  private isEmpty = true;

  /** `before` is the text of the objects that the array is in. */
  constructor(private readonly before = "") {}

  async add(items: readonly unknown[]): Promise<void> {
    if (items.length === 0) return;
    const lines = items.map((item) => JSON.stringify(item)).join(",\n");
    const escape = (character: string): string =>
      `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
    await print((this.isEmpty ? `${this.before}[\n` : ",\n") + lines.replace(UNSAFE, escape));
    this.isEmpty = false;
  }

  end(after = ""): Promise<void> {
    return print(`${this.isEmpty ? `${this.before}[` : "\n"}]${after}\n`);
  }
}
