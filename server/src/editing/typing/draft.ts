// The typed keys on their way to becoming what is shown: read from left to right, with text added
// among them and closers kept waiting after the cursor.

import type { Key } from "#core/protocol";
import type { Surroundings } from "./surroundings.js";

/** Something that was opened and is not closed yet. */
export interface Frame {
  /** What waits after the cursor to close it. Empty if the document has that already. */
  closer: string;
  /** What the editor has put before the closer: brackets, quotes and line breaks. */
  extras: string;
  /** For an element. */
  readonly name?: string;
  readonly indent?: string;
}

export class Draft {
  /** The lead and the keys. */
  readonly text: string;
  /** How much of `text` has been read. */
  at = 0;
  /** What is shown for that. */
  shown = "";
  /** How much of the following text has given way. */
  swallowed = 0;
  /** The first stands for all that was open before the typing began. */
  readonly frames: Frame[] = [{ closer: "", extras: "" }];
  /** Each key under the offset of its last character. */
  private readonly keyEnds = new Map<number, Key>();

  constructor(
    private readonly around: Surroundings,
    keys: readonly Key[],
  ) {
    let text = around.lead;
    for (const key of keys) this.keyEnds.set((text += key.text).length - 1, key);
    this.text = text;
  }

  get top(): Frame {
    return this.frames[this.frames.length - 1];
  }

  get rest(): string {
    return this.text.slice(this.at);
  }

  get following(): string {
    return this.around.following.slice(this.swallowed);
  }

  /** All that waits after the cursor. */
  get tail(): string {
    return this.frames.reduce((tail, { extras, closer }) => extras + closer + tail, "");
  }

  /** The last line of what is shown. */
  get line(): string {
    const start = Math.max(this.shown.lastIndexOf("\n"), this.shown.lastIndexOf("\r")) + 1;
    return start > 0 ? this.shown.slice(start) : this.around.line + this.shown;
  }

  isTyped(offset: number): boolean {
    return offset >= this.around.lead.length;
  }

  keyEndingAt(offset: number): Key | undefined {
    return this.keyEnds.get(offset - 1);
  }

  /** Reads markup. A bracket or quote that the editor paired with it is dropped. */
  takeMarkup(length: number): void {
    this.shown += this.text.slice(this.at, (this.at += length));
  }

  /** Reads text up to `end`. A bracket that the editor has closed gives way when it is typed. */
  takeText(end: number): void {
    const { top, text } = this;
    for (let at = Math.max(this.at, this.around.lead.length); at < end; at++) {
      const typedOver = /\S/.test(text[at]) ? top.extras.indexOf(text[at]) : -1;
      top.extras = (this.keyEnds.get(at)?.after ?? "") + top.extras.slice(typedOver + 1);
    }
    this.takeMarkup(end - this.at);
  }

  /** Lets the following text give way, if it starts with `pattern` and nothing waits before it. */
  swallow(pattern: RegExp): boolean {
    const found = this.frames.some(({ closer }) => closer) ? null : pattern.exec(this.following);
    this.swallowed += found?.[0].length ?? 0;
    return found !== null;
  }
}
