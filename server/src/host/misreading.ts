// An editor that reads a file in the wrong encoding shows U+FFFD for what it cannot decode, and
// writes that back on a save.

import { decodeBytes } from "#core/encoding";
import { excerpt } from "#core/parse";
import type { Problem } from "#core/tree";
import type { Context } from "./feature.js";
import { limitsOf } from "./limits.js";
import { levelOf } from "./severity.js";

const CODE = "replacement-character";

export interface Misreading extends Problem {
  readonly encoding?: string;
}

function legacyEncodingOf(text: string): string | undefined {
  const declared = /^\s*<\?xml\s[^<>]*?encoding\s*=\s*["']([\w.-]+)/.exec(text)?.[1];
  return declared && !/^(?:utf|ucs|unicode|gb18030)/i.test(declared) ? declared : undefined;
}

/** Where characters were lost when the text was read, if any were. */
export async function misreadingOf(
  { settings, workspace }: Context,
  uri: string,
  text: string,
): Promise<Misreading | undefined> {
  const start = text.indexOf("\uFFFD");
  if (start < 0) return undefined;
  const section = await settings.of(uri);
  if (levelOf(section, CODE) === "off") return undefined;
  const place = { code: CODE, structural: false, start, end: start + 1 };
  const encoding = legacyEncodingOf(text);
  if (encoding) {
    const name = excerpt(encoding);
    const message = `The file declares ${name} but was opened in another encoding, and characters were lost. Reopen it as ${name} before you save.`;
    return { ...place, encoding, message };
  }
  // In Unicode the character may be meant, which only the bytes can tell.
  const bytes = await workspace.readFile(uri, limitsOf(section).fileBytes).catch(() => undefined);
  if (!bytes || !decodeBytes(bytes).lossy) return undefined;
  const message =
    "The file is not in the encoding that it was opened in, and characters were lost. Reopen it in its own before you save.";
  return { ...place, message };
}
