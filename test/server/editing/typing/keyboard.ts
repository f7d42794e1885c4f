// An editor in miniature, with the client's runs and the server's answers, which may come late.

import { Runs } from "../../../../client/src/editing/runs.js";
import { TypingRounds } from "../../../../server/src/editing/typing/typing.js";
import { Section } from "../../../../server/src/host/section.js";

const PAIRS = { "(": ")", "[": "]", "{": "}", '"': '"', "'": "'" };

export class Keyboard {
  #runs = new Runs();
  #rounds = new TypingRounds();

  /** `|` is a cursor. With `assists`, the editor pairs brackets and indents as VS Code does. */
  constructor(start, { assists = false, settings = {} } = {}) {
    const pieces = start.split("|");
    this.text = pieces.join("");
    this.cursors = pieces.slice(1).map((_, index) => pieces.slice(0, index + 1).join("").length);
    this.assists = assists;
    this.settings = new Section(settings);
  }

  /** What a key replaces at a cursor, and how much of its text lies before the cursor then. */
  #effect(key, at) {
    const [before, after] = [this.text.slice(0, at), this.text.slice(at)];
    const insert = (text, length = text.length) => ({ start: at, end: at, text, length });
    if (key === "\b") return { start: at - 1, end: at, text: "", length: 0 };
    if (!this.assists) return insert(key);
    if (key === "\n") {
      const enter = `\n${/^ */.exec(before.slice(before.lastIndexOf("\n") + 1))[0]}`;
      if (!/<\w[^<>]*(?<!\/)>$/.test(before)) return insert(enter);
      return insert(`${enter}  ${after.startsWith("</") ? enter : ""}`, enter.length + 2);
    }
    const pairs = PAIRS[key] && /^(?:\s|$)/.test(after) && !/\w$/.test(before);
    return pairs ? insert(key + PAIRS[key], 1) : insert(key);
  }

  #apply(changes) {
    for (const { start, end, text } of changes.toReversed())
      this.text = this.text.slice(0, start) + text + this.text.slice(end);
  }

  press(key) {
    const changes = this.cursors.map((at) => {
      const change = this.#effect(key, at);
      const indent = /(?:^|\n)( *)$/.exec(this.text.slice(0, change.start))?.[1] ?? "";
      return { ...change, isAtCursor: true, indent };
    });
    let growth = 0;
    this.cursors = changes.map(({ start, end, text, length }) => {
      const cursor = start + growth + length;
      growth += text.length - (end - start);
      return cursor;
    });
    this.#apply(changes);
    this.#runs.follow(changes);
  }

  /** Lets the server's answer arrive. */
  pause() {
    const runs = this.#runs;
    while (runs.due.length > 0) {
      const { due } = runs;
      const answers = this.#rounds.answer("a.xml", this.text, this.settings, due, runs.round);
      const corrections = runs.corrections(answers, (from, to) => this.text.slice(from, to));
      this.#apply(corrections.flatMap(({ before, after }) => [before, after]));
      runs.settle(corrections);
      this.cursors = due.map(({ cursor }) => cursor);
    }
  }

  /** `isSlow` tells after which keys the answer comes in time. Gives the text with its cursors. */
  type(keys, isSlow = () => true) {
    [...keys].forEach((key, index) => {
      this.press(key);
      if (isSlow(index)) this.pause();
    });
    this.pause();
    return this.cursors.reduceRight(
      (text, at) => `${text.slice(0, at)}|${text.slice(at)}`,
      this.text,
    );
  }
}
