// XML as it is copied out of another XML document, or out of a string in JSON or a log.

import { parseText } from "#core/parse";
import { decodeReferences, type Limits } from "#core/tree";

function fromString(text: string): string | undefined {
  try {
    return JSON.parse(/^".*"$/s.test(text) ? text : `"${text}"`) as string;
  } catch {
    return undefined;
  }
}

/** The XML that a text stands for, if it is none itself. */
export function unescapedXml(text: string, limits: Limits): string | undefined {
  const isSound = (xml: string): boolean =>
    /^\s*</.test(xml) && !parseText(xml, { limits }).problems.some(({ structural }) => structural);
  const escaped = text.trim();
  const isQuoted = /^"(?:<|\\u003c)/i.test(escaped) || /^\\u003c|^<.*=\\"/i.test(escaped);
  const plain = /^&(?:lt|#60|#x3c);/i.test(escaped)
    ? decodeReferences(escaped)
    : isQuoted
      ? fromString(escaped)
      : undefined;
  if (plain === undefined || !isSound(plain)) return undefined;
  return /^</.test(escaped) && parseText(escaped, { limits }).problems.length === 0
    ? undefined
    : plain;
}
