// Markup that runs to a closing delimiter: comments, CDATA sections and instructions.

import { Flag, Id, Kind, nameEnd, type NameId } from "#core/tree";
import { declaration } from "./declaration.js";
import type { Parser } from "./parser.js";
import { unclosedSection, type Section } from "./recovery/section.js";
import { excerpt, span } from "./reporter.js";

const COMMENT: Section = {
  name: "comment",
  opener: "<!--",
  closer: "-->",
  code: "unclosed-comment",
  nearMiss: /--!>|->|--(?=\s*(?:<|$))/m,
};
const CDATA: Section = {
  name: "CDATA section",
  opener: "<![CDATA[",
  closer: "]]>",
  code: "unclosed-cdata",
  nearMiss: /\]>|\]\](?=\s*<)/,
};
const INSTRUCTION: Section = {
  name: "processing instruction",
  opener: "<?",
  closer: "?>",
  code: "unclosed-instruction",
  nearMiss: /\??>|\?(?=\s*(?:<|$))/m,
};

/** Where a section ends, and whether it has its closing delimiter. */
export interface Extent {
  readonly end: number;
  readonly isClosed: boolean;
}

function extentOf(parser: Parser, start: number, section: Section): Extent {
  const close = parser.recovery.find(parser.text, section.closer, start + section.opener.length);
  if (close < 0) return { end: unclosedSection(parser, start, section), isClosed: false };
  return { end: close + section.closer.length, isClosed: true };
}

function add(parser: Parser, kind: Kind, name: NameId, start: number, extent: Extent): number {
  parser.checkCharacters(start, extent.end);
  parser.append(extent.isClosed ? kind : kind | Flag.Unclosed, name, start, extent.end);
  return extent.end;
}

/** https://www.w3.org/TR/xml/#NT-Comment */
export function comment(parser: Parser, start: number): number {
  return add(parser, Kind.Comment, Id.None, start, commentExtent(parser, start));
}

export function commentExtent(parser: Parser, start: number): Extent {
  const { text, recovery } = parser;
  const extent = extentOf(parser, start, COMMENT);
  const hyphens = extent.isClosed ? text.indexOf("--", start + "<!--".length) : -1;
  if (hyphens < 0 || hyphens === extent.end - "-->".length) return extent;

  const inner = recovery.find(text, "<!--", start + "<!--".length);
  if (inner < 0 || inner >= extent.end - "-->".length) {
    const message = '"--" is not allowed inside a comment. Put a space between the hyphens.';
    parser.report("double-hyphen", span(hyphens, hyphens + 2), message);
    return extent;
  }
  // A comment opens inside this one. With a "-->" to spare, they are nested; else this one is open.
  const end = nestedEnd(parser, inner);
  if (end < 0) return { end: unclosedSection(parser, start, COMMENT, inner), isClosed: false };
  const message = "A comment cannot stand inside another. End the outer one before it.";
  parser.report("double-hyphen", span(inner, inner + "<!--".length), message);
  return { end, isClosed: true };
}

/** The end of a comment that holds whole comments from `inner` on, or -1. */
function nestedEnd(parser: Parser, inner: number): number {
  const { text, recovery } = parser;
  for (let at = inner; recovery.spend(0);) {
    const innerClose = text.indexOf("-->", at + "<!--".length);
    const close = innerClose < 0 ? -1 : text.indexOf("-->", innerClose + "-->".length);
    if (!recovery.spend((close < 0 ? text.length : close) - at) || close < 0) return -1;
    at = text.indexOf("<!--", innerClose);
    if (at < 0 || at > close) return close + "-->".length;
  }
  return -1;
}

/** https://www.w3.org/TR/xml/#NT-CDSect */
export function cdataSection(parser: Parser, start: number): number {
  parser.store.hasSplitText = true;
  return add(parser, Kind.Cdata, Id.None, start, extentOf(parser, start, CDATA));
}

/** https://www.w3.org/TR/xml/#NT-PI */
export function instruction(parser: Parser, start: number): number {
  const target = parser.text.slice(start + "<?".length, nameEnd(parser.text, start + "<?".length));
  if (target === "xml") return declaration(parser, start);
  const extent = instructionExtent(parser, start);
  return add(parser, Kind.Instruction, parser.store.names.intern(target), start, extent);
}

export function instructionExtent(parser: Parser, start: number): Extent {
  const { text } = parser;
  const extent = extentOf(parser, start, INSTRUCTION);
  const end = nameEnd(text, start + "<?".length);
  const fault = extent.isClosed && instructionFault(text, start, parser.skipSpace(end) > end);
  if (fault) parser.report("malformed-instruction", span(start, end), fault);
  return extent;
}

export function instructionFault(text: string, start: number, isSpaced: boolean): string | false {
  const end = nameEnd(text, start + "<?".length);
  const target = excerpt(text.slice(start + "<?".length, end));
  if (target === "") return 'A processing instruction needs a name right after "<?".';
  if (target.toLowerCase() === "xml") {
    return `The name "${target}" is reserved. The declaration is written "<?xml", at the very start.`;
  }
  if (target.includes(":")) return `The name "${target}" has a colon, which is not allowed here.`;
  return !isSpaced && !text.startsWith("?>", end) && `Put a space after the name "${target}".`;
}

/** `<!` that starts nothing we know. It is kept as written. */
export function unknownMarkup(parser: Parser, start: number): number {
  const { text, recovery } = parser;
  const opener = /^<!\[?\s*(?:-|[A-Za-z]+\[?)?/.exec(text.slice(start, start + 20))?.[0] ?? "<!";
  const isCdata = /CDATA|\[/i.test(opener);
  const meant = isCdata ? "]]>" : opener === "<!-" ? "-->" : ">";
  const close = recovery.find(text, meant, start + 2);
  const next = recovery.find(text, meant === ">" ? "<" : "<!", start + 2);
  const isClosed = close >= 0 && (next < 0 || close < next);
  const end = isClosed ? close + meant.length : start + opener.length;
  const advice = /ELEMENT|ATTLIST|ENTITY|NOTATION/.test(opener)
    ? "A declaration belongs inside the DOCTYPE."
    : isCdata
      ? 'A CDATA section starts with "<![CDATA[".'
      : 'A comment starts with "<!--".';
  const where = span(start, start + opener.length);
  parser.report("unknown-markup", where, `"${excerpt(opener)}" is not understood here. ${advice}`);
  recovery.isCutShort ||= recovery.find(text, ">", start) < 0;
  parser.store.hasSplitText = true;
  parser.append(Kind.Unknown, Id.None, start, end);
  return end;
}
