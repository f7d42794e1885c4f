// Reads the attributes and the end of a tag that may have faults. Where there is one, it works
// out what the author meant, so that the fault gives one error and the next tag is read as usual.

import {
  Flag,
  Id,
  Kind,
  nameEnd,
  skipSpaceBack,
  type Fix,
  type NodeId,
  type Span,
} from "#core/tree";
import type { Parser } from "../parser.js";
import { PARSE_CODES, type ParseCode } from "../problems.js";
import { excerpt, fix, span } from "../reporter.js";
import { readValue } from "./value-reader.js";

export interface TagEnd {
  readonly end: number;
  readonly isSelfClosing: boolean;
  /** The tag has its ">". */
  readonly isFinished: boolean;
}

/** Adds the attributes of an element or a declaration, from the end of its name on. */
export function readTagWithCare(parser: Parser, node: NodeId, at: number): TagEnd {
  const reader = new TagReader(parser, node, at);
  const tag = reader.read();
  if (reader.isBroken) parser.store.markBroken(node, tag.end);
  return tag;
}

/** Whether the rest of a tag follows the grammar, in which case there is nothing to guess. */
function isSound(parser: Parser, at: number): boolean {
  const { text, recovery } = parser;
  for (;;) {
    const start = parser.skipSpace(at);
    const afterName = nameEnd(text, start);
    if (afterName === start) return /^[/?]?>/.test(text.slice(start, start + 2));
    const equals = parser.skipSpace(afterName);
    const quote = parser.skipSpace(equals + 1);
    if (start === at || text[equals] !== "=" || !/["']/.test(text.charAt(quote))) return false;
    at = text.indexOf(text[quote], quote + 1) + 1;
    const markup = recovery.find(text, "<", quote);
    if (at === 0 || (markup >= 0 && markup < at)) return false;
  }
}

class TagReader {
  isBroken = false;
  /** The last thing read was a fault, so more junk right after it is the same fault. */
  private inFault = false;
  private previous: NodeId = Id.None;
  private readonly isDeclaration: boolean;
  private readonly isSound: boolean;
  private readonly shown: string;

  constructor(
    private readonly parser: Parser,
    private readonly node: NodeId,
    private at: number,
  ) {
    this.isDeclaration = parser.store.kind(node) === Kind.Declaration;
    this.isSound = isSound(parser, at);
    const name = excerpt(parser.store.name(node));
    this.shown = this.isDeclaration ? "The XML declaration" : `The tag <${name}>`;
  }

  read(): TagEnd {
    const { parser } = this;
    const { text } = parser;
    for (;;) {
      const start = parser.skipSpace(this.at);
      const closer = this.isDeclaration ? "?>" : text[start] === "/" ? "/>" : ">";
      if (text.startsWith(closer, start)) {
        return { end: start + closer.length, isSelfClosing: closer === "/>", isFinished: true };
      }
      const afterName = nameEnd(text, start);
      const equals = parser.skipSpace(afterName);
      if (afterName > start && text[equals] === "=" && this.isAttribute(start, equals)) {
        this.attribute(start, afterName, equals);
        continue;
      }
      const close = parser.recovery.tagEnd(text, start);
      if (close < 0) return this.unfinished(start);
      if (/^[/?]?\s*$/.test(text.slice(start, Math.min(close, start + 100)))) {
        return this.misspeltClose(start, close + 1);
      }
      if (afterName > start) this.withoutValue(start, afterName);
      else this.junk(start, close);
    }
  }

  /** In a tag that lost its ">", text such as `x=1` is not an attribute. */
  private isAttribute(start: number, equals: number): boolean {
    const { text } = this.parser;
    const value = this.parser.skipSpace(equals + 1);
    if (/["']/.test(text.charAt(value)) || this.parser.recovery.tagEnd(text, equals) >= 0)
      return true;
    return start > this.at && /^(?:<|$)/.test(text.charAt(value));
  }

  private attribute(start: number, afterName: number, equals: number): void {
    const { parser } = this;
    if (this.isSound) {
      const quote = parser.skipSpace(equals + 1);
      return this.add(
        start,
        afterName,
        parser.text.indexOf(parser.text[quote], quote + 1) + 1,
        false,
      );
    }
    const name = excerpt(parser.text.slice(start, afterName));
    if (start === this.at && !this.inFault) {
      const message = `Put a space before the attribute "${name}".`;
      this.fault(
        "missing-space",
        span(start, afterName),
        message,
        fix("Add a space", start, start, " "),
      );
    }
    const errors = parser.reporter.count;
    const value = readValue(parser, span(start, afterName), equals + 1, this.isDeclaration);
    this.inFault = value.isBroken || parser.reporter.count > errors;
    this.add(start, afterName, value.end, value.isBroken);
  }

  private withoutValue(start: number, end: number): void {
    const { parser } = this;
    const name = excerpt(parser.text.slice(start, end));
    const quote = parser.skipSpace(end);
    if (/^(?:"[^"<]*"|'[^'<]*')/.test(parser.text.slice(quote, quote + 2000)) && !this.inFault) {
      const message = `The attribute "${name}" lacks "=" before its value. Add it.`;
      this.fault("malformed-tag", span(start, end), message, fix('Add "="', end, quote, "="));
      return this.add(start, end, parser.text.indexOf(parser.text[quote], quote + 1) + 1, true);
    }
    const message = `The attribute "${name}" has no value. Write ${name}="…".`;
    this.fault(
      "missing-value",
      span(start, end),
      message,
      fix("Add an empty value", end, end, '=""'),
    );
    this.add(start, end, end, true);
  }

  private junk(start: number, close: number): void {
    const { text } = this.parser;
    const run = /^(?:=?"[^"<]*"|=?'[^'<]*'|[^][^\s/>]*)/.exec(text.slice(start, close));
    const end = start + (run?.[0].length ?? 1);
    const message = `${this.shown} cannot hold "${excerpt(text.slice(start, end))}". Attributes are written name="value".`;
    this.fault("malformed-tag", span(start, end), message);
    this.at = end;
  }

  /** `<a / >`, or a declaration that ends in ">" or "/>". */
  private misspeltClose(start: number, end: number): TagEnd {
    const isSelfClosing = !this.isDeclaration && this.parser.text[start] === "/";
    const closer = this.isDeclaration ? "?>" : isSelfClosing ? "/>" : ">";
    const mend = fix(`Write "${closer}"`, start, end, closer);
    this.fault("malformed-tag", span(start, end), `${this.shown} must end with "${closer}".`, mend);
    return { end, isSelfClosing, isFinished: true };
  }

  private unfinished(next: number): TagEnd {
    const { text, store, recovery } = this.parser;
    const half = this.isDeclaration ? "?" : "/";
    // With the element's own end tag next, a "/" is the start of its text.
    const markup = recovery.find(text, "<", next);
    const hasContent = markup >= 0 && text.startsWith(`</${store.name(this.node)}>`, markup);
    const hasHalf =
      text[next] === half && !(hasContent && this.parser.skipSpace(next + 1) < markup);
    const isCutDeclaration = this.isDeclaration && markup < 0;
    const end = isCutDeclaration ? skipSpaceBack(text, text.length) : hasHalf ? next + 1 : this.at;
    const closer = this.isDeclaration && !hasHalf ? "?>" : ">";
    const isLast = markup < 0;
    recovery.isCutShort ||= isLast;
    const start = store.start(this.node);
    // Of a tag on several lines, mark the line that lacks the ">".
    const isLong = /[\r\n]/.test(text.slice(start, end));
    const from = isLong && this.previous !== Id.None ? skipSpaceBack(text, end) - 1 : start;
    this.fault(
      isLast ? "unexpected-end" : "unclosed-tag",
      span(from, end),
      isLast
        ? `${this.shown} is not finished, and the file ends there. Complete it.`
        : `${this.shown} is not finished. Add "${closer}".`,
      fix(`Add "${closer}"`, end, end, closer),
    );
    return { end, isSelfClosing: hasHalf && !this.isDeclaration, isFinished: false };
  }

  private add(start: number, afterName: number, end: number, isBroken: boolean): void {
    const { store, text } = this.parser;
    const flags = Kind.Attribute | Flag.Loose | Flag.Encoded | (isBroken ? Flag.Broken : 0);
    const name = store.names.internSlice(text, start, afterName);
    const attribute = store.add(flags, name, this.node, start, end);
    if (this.previous !== Id.None) store.setNextSibling(this.previous, attribute);
    this.previous = attribute;
    this.isBroken ||= isBroken;
    this.at = end;
  }

  private fault(code: ParseCode, where: Span, message: string, ...fixes: Fix[]): void {
    const { reporter, store } = this.parser;
    if (!this.inFault) reporter.report(code, where, message, { fixes });
    else if (PARSE_CODES[code]) reporter.doubt(span(store.start(this.node), where.end));
    this.isBroken = this.inFault = true;
  }
}
