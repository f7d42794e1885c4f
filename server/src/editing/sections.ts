// Comments, CDATA sections and instructions, found in the text alone. That needs no parse, works in
// a DTD, and takes no guess at where a half-typed one ends.

import type { Span } from "#core/tree";

export const CLOSERS: Readonly<Record<string, string>> = {
  "<!--": "-->",
  "<![CDATA[": "]]>",
  "<?": "?>",
};

export interface TextSection extends Span {
  readonly opener: string;
  /** If not, it runs to the end of the text. */
  readonly isClosed: boolean;
}

/** The section that the character at `offset` is part of. */
export function sectionAt(text: string, offset: number): TextSection | undefined {
  const openers = /<(?:!--|!\[CDATA\[|\?)/g;
  for (let found; (found = openers.exec(text)) && found.index <= offset;) {
    const [opener] = found;
    const closer = text.indexOf(CLOSERS[opener], openers.lastIndex);
    const end = closer < 0 ? text.length : closer + CLOSERS[opener].length;
    if (offset < end) return { start: found.index, end, opener, isClosed: closer >= 0 };
    openers.lastIndex = end;
  }
  return undefined;
}
