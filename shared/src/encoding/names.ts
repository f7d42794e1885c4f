// Encoding names as people declare them, and the one name that stands for each encoding here.

import { labelToName } from "@exodus/bytes/encoding-lite.js";

export const UTF_8 = "UTF-8";
export const UTF_16LE = "UTF-16LE";
export const UTF_16BE = "UTF-16BE";
/** Either byte order: the bytes decide. */
export const UTF_16 = "UTF-16";
export const ASCII = "US-ASCII";

/**
 * These come before the labels of https://encoding.spec.whatwg.org/. Browsers read ASCII and three
 * of the ISO encodings as Windows code pages, but in XML ISO-8859-1 has U+0085 and no ellipsis.
 */
const EXACT_LABELS: readonly (readonly [RegExp, string])[] = [
  [/^utf-?8$/i, UTF_8],
  [/^((us-?)?ascii|ansi_x3\.4-1968|iso646-us)$/i, ASCII],
  [/^(iso[-_]?8859[-_]?1(:1987)?|(csiso)?latin-?1|l1|iso-ir-100|(cp|ibm)819)$/i, "ISO-8859-1"],
  [/^(iso[-_]?8859[-_]?9(:1989)?|(csiso)?latin-?5|l5|iso-ir-148)$/i, "ISO-8859-9"],
  [/^(iso[-_]?8859[-_]?11|tis-620)$/i, "ISO-8859-11"],
  [/^(utf-?16|(cs)?unicode|(iso-10646-)?ucs-2)$/i, UTF_16],
  [/^(cp|windows-)932$/i, "Shift_JIS"],
  [/^(cp|ms|windows-)936$|^euc-?cn$/i, "GBK"],
  [/^(cp|ms)949$/i, "EUC-KR"],
  [/^(cp|ms|windows-)950$/i, "Big5"],
];

/** The names that IANA, iconv and Java have for encodings, where the web's standard lacks them. */
const OTHER_NAMES: readonly (readonly [RegExp, string])[] = [
  [/^(?:iso[-_]?)?8859[-_]?(\d+)(?::\d+)?$/i, "iso-8859-$1"],
  [/^latin[-_]?7$|^l7$/i, "iso-8859-13"],
  [/^latin[-_]?8$|^l8$/i, "iso-8859-14"],
  [/^latin[-_]?[09]$/i, "iso-8859-15"],
  [/^latin[-_]?10$|^l10$/i, "iso-8859-16"],
  [/^latin[-_](\d)$/i, "latin$1"],
  [/^(?:x-)?mac[-_]?roman$/i, "macintosh"],
  [/^(?:x-)?mac[-_]?(?:cyrillic|ukraine)$/i, "x-mac-cyrillic"],
  [/^(?:cp|ms|win|windows)[-_]?(874|125\d)$/i, "windows-$1"],
  [/^(euc|koi8)_?([a-z]+)$/i, "$1-$2"],
  [/^utf[-_]?16[-_]?([bl]e)$/i, "utf-16$1"],
  [/^utf_(8|16)$/i, "utf-$1"],
];

/** The usual name of the encoding that `written` names, if it is one that we can read. */
export function encodingNamed(written: string): string | undefined {
  const other = OTHER_NAMES.find(([pattern]) => pattern.test(written));
  const label = other ? written.replace(...other) : written;
  const name = EXACT_LABELS.find(([pattern]) => pattern.test(label))?.[1] ?? labelToName(label);
  return name === null || name === "replacement" || name === "x-user-defined" ? undefined : name;
}

export function isUtf16(encoding: string | undefined): boolean {
  return encoding === UTF_16 || encoding === UTF_16LE || encoding === UTF_16BE;
}

export function isUnicode(encoding: string | undefined): boolean {
  return encoding === UTF_8 || isUtf16(encoding);
}

/** Whether a declaration of `declared` is true of bytes in `actual`. */
export function describes(declared: string | undefined, actual: string): boolean {
  return declared === actual || (declared === UTF_16 && isUtf16(actual));
}
