// Finds the end of an attribute value whose quotes may be missing or wrong.

import { isSpace, nameEnd, skipSpace, skipSpaceBack, type Span } from "#core/tree";
import type { Parser } from "../parser.js";
import { excerpt, fix, span } from "../reporter.js";

export interface ValueEnd {
  readonly end: number;
  readonly isBroken: boolean;
}

/** How far a guess about one value looks. */
const REACH = 100_000;
const CURLY_QUOTED = /^[\u2018-\u201d](.*)[\u2018-\u201d]$/;

/** Reads the value of the attribute whose name is at `name`, from just after its "=". */
export function readValue(
  parser: Parser,
  name: Span,
  at: number,
  inDeclaration: boolean,
): ValueEnd {
  const { text } = parser;
  const shown = `"${excerpt(text.slice(name.start, name.end))}"`;
  const start = parser.skipSpace(at);
  const quote = text.charAt(start);
  if (quote !== '"' && quote !== "'") {
    return { end: unquoted(parser, name, shown, at, inDeclaration), isBroken: true };
  }

  const close = text.indexOf(quote, start + 1);
  const value = close < 0 ? "" : text.slice(start + 1, close);
  if (close >= 0 && !ranIntoAttribute(text, value, close)) {
    const hasMarkup = value.includes("<");
    if (endsValue(text, close + 1, !hasMarkup)) return { end: close + 1, isBroken: false };
    // In `<a k="1>say "hi"</a>` the tag's only ">" is inside what seems to be the value.
    const isPastTag = value.includes(">") && parser.recovery.tagEnd(text, close) < 0;
    if (!hasMarkup && !isPastTag) return quoteInside(parser, shown, close);
  }
  return { end: unclosedValue(parser, shown, start, inDeclaration), isBroken: true };
}

/** Whether what stands at `at` can follow a value: the end of the tag, or another attribute. */
function endsValue(text: string, at: number, isLenient = false): boolean {
  const next = skipSpace(text, at);
  if (/^[/?]?>/.test(text.slice(next, next + 2))) return true;
  if (isLenient && (next === text.length || text[next] === "<")) return true;
  const afterName = nameEnd(text, next);
  return afterName > next && text[skipSpace(text, afterName)] === "=";
}

/** In `a="1 b="2"`, the quote that seems to close one value opens the next. */
function ranIntoAttribute(text: string, value: string, close: number): boolean {
  if (!/\s[^\s=<>"']+\s*=\s*$/.test(value.slice(-200))) return false;
  const nextClose = text.indexOf(text[close], close + 1);
  if (!endsValue(text, close + 1)) return true;
  // Both readings start well, as with `b="/>"`; it is the second if that ends well too.
  if (nextClose < 0 || !endsValue(text, nextClose + 1)) return false;
  return !/<|=\s*$/.test(text.slice(close + 1, nextClose));
}

/** `title="a "b" c"`, or else a sound value with some other fault after it. */
function quoteInside(parser: Parser, shown: string, close: number): ValueEnd {
  const { text, recovery } = parser;
  const quote = text[close];
  const tagEnd = recovery.tagEnd(text, close);
  const rest = tagEnd >= 0 && recovery.spend(tagEnd - close) ? text.slice(close + 1, tagEnd) : "";
  if (isSpace(rest.charCodeAt(0)) || rest[0] === ",") return { end: close + 1, isBroken: false };
  for (let at = rest.indexOf(quote); at >= 0; at = rest.indexOf(quote, at + 1)) {
    const last = close + 1 + at;
    if (text[last - 1] === "=") break;
    if (!endsValue(text, last + 1)) continue;
    const escape = quote === '"' ? "&quot;" : "&apos;";
    const inner = text.slice(close, last);
    const mended = inner === quote ? "" : inner.replaceAll(quote, escape);
    parser.report(
      "malformed-tag",
      span(close, last + 1),
      `The value of ${shown} holds its own quote. Write that as "${escape}", or remove it.`,
      { fixes: [fix(mended ? "Escape the quotes" : "Remove the quote", close, last, mended)] },
    );
    return { end: last + 1, isBroken: true };
  }
  return { end: close + 1, isBroken: false };
}

/** The rest of the tag from `at`, with any text after it, up to the next markup. */
function stretchFrom(parser: Parser, at: number): string {
  const { text, recovery } = parser;
  const next = recovery.find(text, "<", at);
  const length = Math.min((next < 0 ? text.length : next) - at, REACH);
  return text.slice(at, at + (recovery.spend(length) ? length : Math.min(length, 100)));
}

/** The first quote that closes a value which was never opened: one that does not follow "=". */
function loneQuoteIn(stretch: string): number {
  for (const quote of ['"', "'"]) {
    const at = stretch.indexOf(quote);
    const before = stretch.slice(Math.max(0, at - 200), Math.max(0, at));
    if (at >= 0 && !/\s[^\s=<>"']+\s*=\s*$/.test(before)) return at;
  }
  return -1;
}

/** Where in `stretch` the tag's ">" or "/>" starts: the last on the first line that has one. */
function tagEndIn(stretch: string, inDeclaration: boolean): number {
  const first = stretch.indexOf(">");
  if (first < 0) return -1;
  const lineLength = stretch.slice(first).search(/[\r\n]|$/);
  const line = stretch.slice(0, first + lineLength).trimEnd();
  const close = line.endsWith(">") ? line.length - 1 : first;
  return stretch[close - 1] === (inDeclaration ? "?" : "/") ? close - 1 : close;
}

function unclosedValue(
  parser: Parser,
  shown: string,
  start: number,
  inDeclaration: boolean,
): number {
  const { text } = parser;
  const quote = text[start];
  const stretch = stretchFrom(parser, start + 1);
  const own = stretch.indexOf(quote);
  // A value may hold `x='1'`, so an attribute in the same quotes is the surer sign of its end.
  const lead =
    own < 0 ? null : /\s[^\s=<>"']+\s*=\s*$/.exec(stretch.slice(Math.max(0, own - 200), own));
  const tagEnd = tagEndIn(stretch, inDeclaration);
  const other = stretch.search(/\s[^\s=<>"']+=(?:"[^"]*"|'[^']*')\s*(?:[/?]?>|[^\s=<>"']+=)/);
  let length = lead ? own - lead[0].length : tagEnd >= 0 ? tagEnd : stretch.search(/[\r\n]|$/);
  if (!lead && other >= 0 && other < length) length = other;
  const end = Math.max(start + 1, skipSpaceBack(text, start + 1 + length));

  const value = text.slice(start + 1, end);
  // Of a value on several lines, mark the line that lacks the quote.
  const lastLine = Math.max(value.lastIndexOf("\n"), value.lastIndexOf("\r"));
  const otherQuote = quote === '"' ? "'" : '"';
  const isMismatched = value !== "" && value.indexOf(otherQuote) === value.length - 1;
  parser.recovery.isCutShort ||= start + 1 + stretch.length === text.length && tagEnd < 0;
  parser.report(
    "missing-quote",
    span(lastLine < 0 ? start : skipSpace(text, start + 1 + lastLine), end),
    `The value of ${shown} has no closing quote. Add ${quote} at its end.`,
    { fixes: [fix("Add the closing quote", isMismatched ? end - 1 : end, end, quote)] },
  );
  return end;
}

function unquoted(
  parser: Parser,
  name: Span,
  shown: string,
  at: number,
  inDeclaration: boolean,
): number {
  const { text } = parser;
  const stretch = stretchFrom(parser, at);
  const close = loneQuoteIn(stretch);
  if (close >= 0 && endsValue(text, at + close + 1)) {
    const message = `The value of ${shown} has no opening quote. Add ${stretch[close]} after "=".`;
    const fixes = [fix("Add the opening quote", at, at, stretch[close])];
    parser.report("missing-quote", span(at, at + close + 1), message, { fixes });
    return at + close + 1;
  }

  const start = skipSpace(text, at);
  const isEmpty = /^(?:$|<|[/?]?>)/.test(text.slice(start, start + 2));
  if (isEmpty || (start > at && endsValue(text, start))) {
    const message = `The attribute ${shown} has no value. Write it in quotes after "=".`;
    const fixes = [fix("Add an empty value", at, at, '""')];
    parser.report("missing-value", span(name.start, at), message, { fixes });
    return at;
  }
  const word = inDeclaration ? /(?:[^\s<>?]|\?(?!>))*/y : /(?:[^\s<>/]+|\/(?!>))*/y;
  word.lastIndex = start;
  const value = word.exec(text)?.[0] ?? "";
  const end = start + value.length;
  const quoted = `"${value.replace(CURLY_QUOTED, "$1").replaceAll('"', "&quot;")}"`;
  parser.report(
    "unquoted-value",
    span(start, end),
    `The value of ${shown} is not in quotes. Write ${excerpt(quoted)}.`,
    { fixes: [fix("Put the value in quotes", start, end, quoted)] },
  );
  return end;
}
