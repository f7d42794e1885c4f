import { skipSpaceBack } from "#core/tree";
import type { Parser } from "../parser.js";
import type { ParseCode } from "../problems.js";
import { fix, span } from "../reporter.js";

/** A comment, a CDATA section or an instruction. */
export interface Section {
  readonly name: string;
  readonly opener: string;
  readonly closer: string;
  readonly code: ParseCode;
  /** The closer as it looks with one character lost. */
  readonly nearMiss: RegExp;
}

/** Reports a section that is not closed before `limit`, and returns where it was meant to end. */
export function unclosedSection(
  parser: Parser,
  start: number,
  section: Section,
  limit = parser.text.length,
): number {
  const { text, recovery } = parser;
  const from = start + section.opener.length;
  const body = recovery.spend(limit - from) ? text.slice(from, limit) : "";
  const slip = section.nearMiss.exec(body);
  let end = limit;
  if (slip) {
    end = from + slip.index + slip[0].length;
  } else if (limit < text.length || text[skipSpaceBack(text, limit) - 1] === ">") {
    // The document goes on to a proper end, so the section stops short of the next markup.
    const next = /^[ \t]*</m.exec(body) ?? /<\//.exec(body);
    if (next) end = Math.max(from, skipSpaceBack(text, from + next.index));
  }
  recovery.isCutShort ||= end === text.length;
  const mend = slip ? span(end - slip[0].length, end) : span(end, end);
  const gap = slip || section.closer !== "-->" ? "" : " ";
  parser.report(
    section.code,
    slip ? mend : span(start, from),
    `The ${section.name} is not closed. End it with "${section.closer}".`,
    { fixes: [fix(`Close the ${section.name}`, mend.start, mend.end, gap + section.closer)] },
  );
  return end;
}
