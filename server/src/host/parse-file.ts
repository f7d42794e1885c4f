import { decodeBytes, type Storage } from "#core/encoding";
import {
  parseDtdText,
  parseText,
  reparse,
  unparsed,
  type Declarations,
  type Parsed,
} from "#core/parse";
import type { Limits } from "#core/tree";

export interface ParsedFile extends Parsed {
  /** It holds declarations and no elements: a DTD, or a schema in compact RELAX NG. */
  readonly isDtd: boolean;
}

/** Whether the first thing after any comments and instructions is a declaration, or nothing. */
function holdsDeclarations(text: string): boolean {
  const remark = /\s*(?:<!--[^]*?-->|<\?[^]*?\?>)/y;
  let at = 0;
  while (remark.test(text)) at = remark.lastIndex;
  return /^\s*(?:$|%|<!(?!DOCTYPE|\[CDATA\[))/.test(text.slice(at));
}

function endingOf(name: string): string | undefined {
  // A URI's query, as in `git:`, is no part of the name.
  const path = /^[a-z][a-z\d+.-]+:/i.test(name) ? name.replace(/[?#].*/, "") : name;
  return /\.(dtd|ent|mod|rnc)$/i.exec(path)?.[1].toLowerCase();
}

export function isDtdFile(name: string, text: string): boolean {
  const ending = endingOf(name);
  return ending === "dtd" || (ending !== undefined && holdsDeclarations(text));
}

/** Parses text as what its file name says it is: a document, a DTD, or an entity. */
export function parseFile(
  name: string,
  text: string,
  limits: Limits,
  declarations?: Declarations,
): ParsedFile {
  // The schema layer reads that language. To the rest, it is a text without a tree.
  const ending = endingOf(name);
  if (ending === "rnc") return { ...unparsed(text), isDtd: true };
  if (ending && isDtdFile(name, text)) return { ...parseDtdText(text, { limits }), isDtd: true };
  // A .ent file can also be a piece of a document, such as a chapter.
  const { store, problems, expanded } = parseText(text, {
    limits,
    declarations,
    entity: ending !== undefined,
  });
  return { store, problems, expanded, isDtd: false };
}

/** The same for a later text of a file. If it `takesOver`, the old store is of no use afterwards. */
export function reparseFile(
  name: string,
  old: ParsedFile,
  text: string,
  limits: Limits,
  takesOver: boolean,
): ParsedFile {
  if (endingOf(name) !== undefined) return parseFile(name, text, limits);
  return { ...reparse(old, text, { limits, takesOver }), isDtd: false };
}

/** The same for a file's bytes. The problems of its encoding come first. */
export function parseBytes(
  name: string,
  bytes: Uint8Array,
  limits: Limits,
): ParsedFile & { readonly storage: Storage } {
  const { text, storage, lossy, problems } = decodeBytes(bytes);
  const parsed = parseFile(name, text, limits);
  // In a binary file, or one that is not decoded at all, the parser's errors are only noise.
  const isNoise = lossy && (text === "" || !text.trimStart().startsWith("<"));
  const { store, isDtd } = parsed;
  return { store, isDtd, storage, problems: isNoise ? problems : problems.concat(parsed.problems) };
}
