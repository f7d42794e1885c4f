export const enum Char {
  TAB = 0x09,
  LINE_FEED = 0x0a,
  CARRIAGE_RETURN = 0x0d,
  SPACE = 0x20,
  EXCLAMATION = 0x21,
  QUOTE = 0x22,
  HASH = 0x23,
  PERCENT = 0x25,
  AMPERSAND = 0x26,
  APOSTROPHE = 0x27,
  SLASH = 0x2f,
  COLON = 0x3a,
  SEMICOLON = 0x3b,
  LESS_THAN = 0x3c,
  EQUALS = 0x3d,
  GREATER_THAN = 0x3e,
  QUESTION = 0x3f,
  LEFT_BRACKET = 0x5b,
  RIGHT_BRACKET = 0x5d,
  NEXT_LINE = 0x85,
  LINE_SEPARATOR = 0x2028,
  BYTE_ORDER_MARK = 0xfeff,
}

/** What a UTF-16 unit can be, as bits in a table of `characterClasses`. */
export const enum CharClass {
  NameStart = 1,
  Name = 2,
  Space = 4,
  /** Needs no second look in character data. */
  PlainText = 8,
  /** Needs no second look in an attribute value. */
  PlainValue = 16,
  /** Allowed as it stands. Surrogates lack this bit, since only a pair of them is allowed. */
  Legal = 32,
}

export type XmlVersion = "1.0" | "1.1";

type Ranges = readonly (readonly [first: number, last: number])[];

// https://www.w3.org/TR/xml/#NT-NameStartChar, less the planes above U+FFFF.
// prettier-ignore
const NAME_START: Ranges = [
  [0x3a, 0x3a], [0x41, 0x5a], [0x5f, 0x5f], [0x61, 0x7a], [0xc0, 0xd6], [0xd8, 0xf6], [0xf8, 0x2ff],
  [0x370, 0x37d], [0x37f, 0x1fff], [0x200c, 0x200d], [0x2070, 0x218f], [0x2c00, 0x2fef],
  [0x3001, 0xd7ff], [0xf900, 0xfdcf], [0xfdf0, 0xfffd],
];
// prettier-ignore
const NAME_REST: Ranges = [[0x2d, 0x2e], [0x30, 0x39], [0xb7, 0xb7], [0x300, 0x36f], [0x203f, 0x2040]];

function buildClasses(version: XmlVersion): Uint8Array {
  const classes = new Uint8Array(0x10000);
  const plain = CharClass.Legal | CharClass.PlainText | CharClass.PlainValue;
  const fill = (ranges: Ranges, bits: number): void => {
    for (const [first, last] of ranges) classes.fill(bits, first, last + 1);
  };
  classes.fill(plain, Char.SPACE, 0xd800).fill(plain, 0xe000, 0xfffe);
  fill(NAME_START, plain | CharClass.Name | CharClass.NameStart);
  fill(NAME_REST, plain | CharClass.Name);
  const space = CharClass.Legal | CharClass.Space;
  classes[Char.SPACE] = plain | space;
  classes[Char.TAB] = classes[Char.LINE_FEED] = space | CharClass.PlainText;
  classes[Char.CARRIAGE_RETURN] = space;
  classes[Char.LESS_THAN] = classes[Char.AMPERSAND] = CharClass.Legal;
  classes[Char.RIGHT_BRACKET] = CharClass.Legal | CharClass.PlainValue;
  classes[Char.QUOTE] = classes[Char.APOSTROPHE] = CharClass.Legal | CharClass.PlainText;
  if (version === "1.1") {
    classes.fill(0, 0x7f, 0xa0);
    classes[Char.NEXT_LINE] = classes[Char.LINE_SEPARATOR] = space;
  }
  return classes;
}

const CLASSES_1_0 = buildClasses("1.0");
let classes11: Uint8Array | undefined;

/** The `CharClass` bits of each UTF-16 unit. One look-up replaces a dozen comparisons. */
export function characterClasses(version: XmlVersion): Uint8Array {
  return version === "1.0" ? CLASSES_1_0 : (classes11 ??= buildClasses("1.1"));
}

/** Space, tab, line feed or carriage return. */
export function isSpace(code: number): boolean {
  return (
    code === Char.SPACE ||
    code === Char.LINE_FEED ||
    code === Char.TAB ||
    code === Char.CARRIAGE_RETURN
  );
}

export function isLineBreak(code: number): boolean {
  return code === Char.LINE_FEED || code === Char.CARRIAGE_RETURN;
}

/** The offset of the first character at or after `at` that is not whitespace. */
export function skipSpace(text: string, at: number): number {
  while (at < text.length && isSpace(text.charCodeAt(at))) at++;
  return at;
}

/** The offset at which the whitespace that ends at `at` starts. */
export function skipSpaceBack(text: string, at: number): number {
  while (at > 0 && isSpace(text.charCodeAt(at - 1))) at--;
  return at;
}

/** Whether a surrogate pair stands at `at`. */
export function isPairAt(text: string, at: number): boolean {
  return (text.codePointAt(at) ?? 0) > 0xffff;
}

/** The end of the run of name characters at `at`: https://www.w3.org/TR/xml/#NT-Nmtoken */
export function nameTokenEnd(text: string, at: number): number {
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (CLASSES_1_0[code] & CharClass.Name) at++;
    // Names may use the planes up to U+EFFFF, whose pairs start below U+DB80.
    else if (code >= 0xd800 && code < 0xdb80 && isPairAt(text, at)) at += 2;
    else break;
  }
  return at;
}

/** The end of the name at `at`, or `at` if none starts there: https://www.w3.org/TR/xml/#NT-Name */
export function nameEnd(text: string, at: number): number {
  if (at >= text.length) return at;
  const bits = CLASSES_1_0[text.charCodeAt(at)] & (CharClass.Name | CharClass.NameStart);
  return bits === CharClass.Name ? at : nameTokenEnd(text, at);
}

export function isName(text: string): boolean {
  return text !== "" && nameEnd(text, 0) === text.length;
}

/** A name with at most one colon, and a name on either side of it. */
export function isQualifiedName(text: string): boolean {
  if (!isName(text)) return false;
  const colon = text.indexOf(":");
  if (colon < 0) return true;
  return colon > 0 && colon === text.lastIndexOf(":") && nameEnd(text, colon + 1) > colon + 1;
}

/** Whether a character reference may name this code point: https://www.w3.org/TR/xml/#NT-Char */
export function isReferable(codePoint: number, version: XmlVersion): boolean {
  if (codePoint < Char.SPACE) return version === "1.1" ? codePoint > 0 : isSpace(codePoint);
  if (codePoint > 0xffff) return codePoint <= 0x10ffff;
  return (CLASSES_1_0[codePoint] & CharClass.Legal) !== 0;
}
