import type { Limits } from "../../shared/src/limits.js";
import { parseDtdText, parseText, type Parsed } from "../../shared/src/parse/parse.js";

export interface ParsedFile extends Parsed {
  readonly isDtd: boolean;
}

/** Parses text as what its file name says it is: a document or a DTD. */
export function parseFile(name: string, text: string, limits: Limits): ParsedFile {
  const isDtd = /\.(dtd|ent|mod)$/i.test(name);
  return { ...(isDtd ? parseDtdText : parseText)(text, { limits }), isDtd };
}
