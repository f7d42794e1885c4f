// What to show for the keys typed so far. That depends on the keys alone, and not on what was shown
// for fewer of them, so the speed of typing cannot change the result. Whatever is added is left out
// again once the keys hold it.

import type { Key, Shown } from "#core/protocol";
import { nameEnd, nameTokenEnd, skipSpace } from "#core/tree";
import { CLOSERS } from "../sections.js";
import { Draft, type Frame } from "./draft.js";
import type { Surroundings } from "./surroundings.js";

/** What may be added. */
export interface Helps {
  readonly tags: boolean;
  readonly quotes: boolean;
}

const literal = (text: string): string => text.replace(/[.?[\]]/g, "\\$&");
const endTagPattern = (name: string): RegExp => new RegExp(`^\\s*</${literal(name)}\\s*>`);
const blankOrNothing = (line: string): string | undefined =>
  /^[ \t]*$/.test(line) ? line : undefined;

class Typist {
  private readonly draft: Draft;
  /** For each name, how the keys and what gave way to them have changed its surplus. */
  private readonly added = new Map<string, number>();
  /** How many of the elements around the run the keys have closed. */
  private level = 0;
  private suggests = false;

  constructor(
    private readonly around: Surroundings,
    private readonly keys: readonly Key[],
    private readonly helps: Helps,
  ) {
    this.draft = new Draft(around, keys);
  }

  show(replaced: string): Shown {
    const { draft } = this;
    const { text } = draft;
    for (let start; (start = text.indexOf("<", draft.at)) >= 0;) {
      draft.takeText(start);
      const opener = Object.keys(CLOSERS).find((each) => text.startsWith(each, start));
      if (opener) this.section(opener);
      else if (text.startsWith("</", start)) this.endTag();
      else if (/^<![A-Z]/.test(draft.rest)) this.declaration();
      else if (nameEnd(text, start + 1) > start + 1) this.startTag();
      else draft.takeMarkup(1);
    }
    draft.takeText(text.length);
    return {
      before: draft.shown.slice(this.around.lead.length),
      after: draft.tail + replaced.slice(draft.swallowed),
      reach: Math.max(draft.swallowed - replaced.length, 0),
      suggests: this.suggests || undefined,
    };
  }

  private count(name: string, change: number): void {
    this.added.set(name, (this.added.get(name) ?? 0) + change);
  }

  private surplus(name: string): number {
    return this.around.surplus(name) + (this.added.get(name) ?? 0);
  }

  /** Reads up to a closer. Until that is typed it waits after the cursor, if `adds`. */
  private enclosed(closer: string, adds: boolean): void {
    const { draft } = this;
    const end = draft.text.indexOf(closer, draft.at);
    draft.frames.push({ closer: adds ? closer : "", extras: "" });
    draft.takeText(end < 0 ? draft.text.length : end);
    if (end < 0) return;
    draft.frames.pop();
    draft.takeMarkup(closer.length);
    if (adds || !draft.isTyped(draft.at - 1)) return;
    draft.swallow(new RegExp(`^${closer.length > 1 ? "\\s*" : ""}${literal(closer)}`));
  }

  private section(opener: string): void {
    const { draft } = this;
    const closer = CLOSERS[opener];
    draft.takeMarkup(opener.length);
    // Typed before other content, an opener is meant to take that in.
    const hasRoom = draft.tail !== "" || /^(?:[ \t]*(?:$|[\r\n]|<\/))/.test(draft.following);
    const nextCloser = draft.following.indexOf(closer);
    const isClosed = nextCloser >= 0 && !draft.following.slice(0, nextCloser).includes(opener);
    const isNew = draft.isTyped(draft.at - 1) && opener !== "<?";
    this.enclosed(closer, this.helps.tags && isNew && hasRoom && !isClosed);
  }

  /** The DOCTYPE up to its subset, or a declaration in that. Its quotes may hold markup. */
  private declaration(): void {
    const { draft } = this;
    const [head] = /^<(?:[^"'[<>]+|"[^"]*"?|'[^']*'?)*/.exec(draft.rest) ?? [""];
    draft.frames.push({ closer: "", extras: "" });
    draft.takeText(draft.at + head.length);
    if (draft.rest !== "") draft.frames.pop();
  }

  private startTag(): void {
    const { draft } = this;
    const { text } = draft;
    const isNew = draft.isTyped(draft.at);
    const indent = blankOrNothing(draft.line);
    const name = text.slice(draft.at + 1, nameEnd(text, draft.at + 1));
    draft.takeMarkup(1 + name.length);
    for (;;) {
      const length = draft.rest.search(/[=<>/"']/);
      draft.takeText(length < 0 ? text.length : draft.at + length);
      const sign = text.charAt(draft.at);
      if (sign === "" || sign === "<") return;
      draft.takeMarkup(1);
      if (sign === ">") return this.opened(name, indent, isNew);
      if (sign === "/" && this.endsEmpty(name, isNew)) return;
      if (sign === "=") this.afterEquals(isNew);
      else if (sign !== "/") this.value(sign, isNew);
    }
  }

  private afterEquals(isNewTag: boolean): void {
    const { draft } = this;
    if (!this.helps.quotes || !draft.isTyped(draft.at - 1) || /^\s*["']/.test(draft.rest)) return;
    const followsName = /\s[^\s"'=]+\s*=$/.test(draft.shown.slice(-200));
    const hasValue = !isNewTag && /^(?:\s*["']|[^\s<>/])/.test(draft.following);
    if (!followsName || hasValue) return;
    this.suggests = draft.rest === "";
    draft.shown += '"';
    this.enclosed('"', true);
  }

  private value(quote: string, isNewTag: boolean): void {
    const { draft } = this;
    const closes = new RegExp(`^[^<${quote}]*(?<!=\\s*)${quote}(?=[\\s/<>]|$)`);
    const isClosed = !isNewTag && closes.test(draft.following);
    const isWanted = this.helps.quotes || draft.keyEndingAt(draft.at)?.after === quote;
    this.enclosed(quote, isWanted && draft.isTyped(draft.at - 1) && !isClosed);
  }

  /** After a `/` in a start tag. Tells whether that ends the tag. */
  private endsEmpty(name: string, isNewTag: boolean): boolean {
    const { draft } = this;
    const isFinished = draft.rest.startsWith(">");
    if (isFinished) draft.takeMarkup(1);
    if (!this.helps.tags || !draft.isTyped(draft.at - 1)) return isFinished;
    if (!isNewTag) {
      const [close] = /^\s*\/?>/.exec(draft.following) ?? [""];
      const hasEndTag = !close.includes("/") && this.surplus(name) < 0;
      const isEmpty = endTagPattern(name).test(draft.following.slice(close.length));
      const goesOn = close === "" && /^[^<>]*(?:=\s*["']|>)/.test(draft.following);
      if (!isFinished && (goesOn || (close !== "" && hasEndTag && !isEmpty))) return false;
      draft.swallowed += close.length;
      if (hasEndTag && draft.swallow(endTagPattern(name))) this.count(name, 1);
    }
    if (!isFinished) draft.shown += ">";
    return true;
  }

  private opened(name: string, indent: string | undefined, isNewTag: boolean): void {
    const { draft } = this;
    if (!this.helps.tags) return;
    if (!isNewTag) draft.swallow(/^\s*\/?>/);
    const hasEndTag = this.surplus(name) < 0 && draft.following.includes(`</${name}`);
    if (hasEndTag) this.count(name, 1);
    const frame: Frame = { name, indent, closer: hasEndTag ? "" : `</${name}>`, extras: "" };
    draft.frames.push(frame);
    // The editor gives the end tag a line of its own, but only if it is there in time.
    const [enter, lineBreak] = /^(\r?\n)[ \t]*/.exec(draft.rest) ?? [];
    if (!enter || hasEndTag) return;
    frame.extras = lineBreak + (/^[ \t]*/.exec(draft.line)?.[0] ?? "");
    draft.takeMarkup(enter.length);
  }

  /** The element whose end tag may be written here. */
  private due(): Pick<Frame, "name" | "indent"> | undefined {
    const { draft } = this;
    if (draft.top.name !== undefined) return draft.top;
    const open = this.around.open(this.level);
    if (!open) return undefined;
    const isLacking = open.isUnclosed || this.surplus(open.name) > 0;
    return isLacking || endTagPattern(open.name).test(draft.following) ? open : undefined;
  }

  private endTag(): void {
    const { draft } = this;
    const { text, at: start } = draft;
    if (!this.helps.tags) return draft.takeMarkup("</".length);
    const nameStart = start + "</".length;
    const typed = text.slice(nameStart, nameTokenEnd(text, nameStart));
    const next = skipSpace(text, nameStart + typed.length);
    const isFinished = text[next] === ">";
    const isNew = draft.isTyped(start + 1);
    // The `/` may be what makes an end tag of a tag that was there.
    const hasName = !draft.isTyped(start) && /^[^\s<>]+\s*>/.test(draft.following);
    const due = isNew && !hasName ? this.due() : undefined;
    const found = draft.line;
    if (due && (!isFinished || typed === due.name)) this.align(due.indent);
    const aligned = draft.line;
    draft.takeMarkup("</".length);
    if (isFinished && typed !== "") {
      draft.takeMarkup(next + 1 - nameStart);
      if (!isNew) draft.swallow(/^\s*>/);
      this.closed(typed);
      return this.alignNextLine(found, aligned);
    }
    if (due?.name === undefined) return;
    const { name } = due;
    if (!draft.isTyped(start)) draft.swallow(/^>/);
    this.closed(name);
    const isBegun = typed !== "" && next === text.length && name.startsWith(typed);
    if (isBegun && (typed === name || nameStart + typed.length === next)) {
      draft.frames.push({ closer: `${name.slice(typed.length)}>`, extras: "" });
      draft.takeMarkup(next - nameStart);
    } else {
      draft.shown += isFinished ? name : `${name}>`;
    }
  }

  /** Puts an end tag that starts its line under its start tag, unless its indent was typed. */
  private align(wanted: string | undefined): void {
    const { draft } = this;
    const indent = blankOrNothing(draft.line);
    if (wanted === undefined || indent === undefined || !draft.isTyped(draft.at)) return;
    const key = draft.keyEndingAt(draft.at);
    const isFound = draft.at === 0 ? indent === "" : key === this.keys[0] && key.text === indent;
    const isEditors = isFound || (indent !== "" && /\n[ \t]*$/.test(key?.text ?? ""));
    if (isEditors) draft.shown = draft.shown.slice(0, draft.shown.length - indent.length) + wanted;
  }

  /** An Enter that came before the end tag was moved has copied its old indent. */
  private alignNextLine(found: string, aligned: string): void {
    const { draft } = this;
    const [blank, lineBreak] = /^(\r?\n)[ \t]*/.exec(draft.rest) ?? [];
    if (!blank || blankOrNothing(aligned) === undefined) return;
    // Spaces that are typed after Enter are keys of their own.
    let length = lineBreak.length;
    while (length < blank.length && !draft.keyEndingAt(draft.at + length)) length++;
    const copied = blank.slice(lineBreak.length, length);
    if (copied !== found && copied.length <= aligned.length) return;
    draft.at += length;
    draft.shown += lineBreak + aligned;
  }

  /** An end tag is there now, so the one that waited for the element gives way. */
  private closed(name: string): void {
    const { draft } = this;
    const index = draft.frames.findLastIndex((frame) => frame.name === name);
    if (index > 0) {
      const [{ closer }] = draft.frames.splice(index);
      if (closer) return;
    } else {
      if (this.around.open(this.level)?.name !== name) return this.count(name, -1);
      this.level++;
      draft.frames.length = 1;
      draft.top.extras = "";
    }
    if (this.surplus(name) > 0 || !draft.swallow(endTagPattern(name))) this.count(name, -1);
  }
}

export function shownFor(
  keys: readonly Key[],
  replaced: string,
  around: Surroundings,
  helps: Helps,
): Shown {
  return new Typist(around, keys, helps).show(replaced);
}
