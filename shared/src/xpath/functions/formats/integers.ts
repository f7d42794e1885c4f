// https://www.w3.org/TR/xpath-functions-31/#formatting-integers

import { quoted } from "#core/datatypes";
import { fail } from "../../error.js";

const DIGIT = /\p{Nd}/u;

/** A picture such as `#,##0`, in any script's digits. */
export interface Digits {
  /** The code point of its zero. */
  readonly zero: number;
  readonly mandatory: number;
  readonly optional: number;
  /** Each separator by the number of digits to its right. */
  readonly separators: ReadonlyMap<number, string>;
}

/** Unicode's digits come in runs of ten, and several runs may follow each other. */
function zeroOf(digit: string): number {
  const code = digit.codePointAt(0) ?? 0;
  let first = code;
  while (DIGIT.test(String.fromCodePoint(first - 1))) first--;
  return code - ((code - first) % 10);
}

/** `undefined` for a token without digits. `code` is for a malformed one. */
export function digitsOf(token: string, code: string): Digits | undefined {
  const signs = [...token].reverse();
  const zeros = new Set(signs.filter((sign) => DIGIT.test(sign)).map(zeroOf));
  if (zeros.size === 0) return undefined;
  const shape = token.replace(/\p{Nd}/gu, "0").replace(/[^#\p{N}\p{L}]/gu, ",");
  if (zeros.size > 1 || !/^(?:#,?)*(?:0,?)*0$/.test(shape))
    fail(code, `${quoted(token)} is not a picture of digits.`);
  const separators = new Map<number, string>();
  signs.forEach(
    (sign, at) => sign !== "#" && !DIGIT.test(sign) && separators.set(at - separators.size, sign),
  );
  const count = (sign: string): number => shape.split(sign).length - 1;
  return { zero: [...zeros][0], mandatory: count("0"), optional: count("#"), separators };
}

export function inScript(digits: string, zero: number): string[] {
  return Array.from(digits, (digit) => String.fromCodePoint(zero + Number(digit)));
}

/** Separators at even distances go on beyond the picture. */
export function grouped(plain: string, { zero, mandatory, optional, separators }: Digits): string {
  const [[step, first] = [0, ""]] = separators;
  const isRegular =
    [...separators].every(([at, sign], index) => sign === first && at === step * (index + 1)) &&
    mandatory + optional <= step * (separators.size + 1);
  const digits = inScript(plain.padStart(mandatory, "0"), zero);
  const after = (left: number): string =>
    left === 0 ? "" : isRegular ? (left % step === 0 ? first : "") : (separators.get(left) ?? "");
  return digits.map((digit, index) => digit + after(digits.length - 1 - index)).join("");
}

const ROMAN = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});

function roman(number: number): string {
  const [letters, value] = ROMAN.find(([, each]) => each <= number) ?? ["", 0];
  return number === 0 ? "" : letters + roman(number - value);
}

function alphabetic(number: bigint): string {
  return number === 0n
    ? ""
    : alphabetic((number - 1n) / 26n) + String.fromCharCode(97 + Number((number - 1n) % 26n));
}

const ONES =
  "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen".split(
    " ",
  );
const TENS = "twenty thirty forty fifty sixty seventy eighty ninety".split(" ");
const SCALES = Object.entries({
  quadrillion: 1e15,
  trillion: 1e12,
  billion: 1e9,
  million: 1e6,
  thousand: 1e3,
  hundred: 100,
});
const ORDINALS: Readonly<Record<string, string>> = {
  one: "first",
  two: "second",
  three: "third",
  five: "fifth",
  eight: "eighth",
  nine: "ninth",
  twelve: "twelfth",
};

function inWords(number: number): string {
  if (number < 20) return ONES[number];
  const [scale, unit] = SCALES.find(([, each]) => each <= number) ?? ["", 10];
  const [count, rest] = [Math.floor(number / unit), number % unit];
  if (scale === "") return TENS[count - 2] + (rest === 0 ? "" : `-${ONES[rest]}`);
  return `${inWords(count)} ${scale}${rest === 0 ? "" : `${rest < 100 ? " and" : ""} ${inWords(rest)}`}`;
}

export function ordinalSuffix(number: bigint): string {
  return (number / 10n) % 10n === 1n
    ? "th"
    : (["st", "nd", "rd"][Number(number % 10n) - 1] ?? "th");
}

/** `undefined` if the token is unknown, or has no way to write the number. */
export function inLetters(number: bigint, token: string, isOrdinal: boolean): string | undefined {
  let text: string | undefined;
  if (/^a$/i.test(token) && number > 0n) text = alphabetic(number);
  else if (/^i$/i.test(token) && number > 0n && number < 10_000n) text = roman(Number(number));
  else if (/^(?:w|W|Ww)$/.test(token) && number <= Number.MAX_SAFE_INTEGER) {
    text = inWords(Number(number));
    if (isOrdinal)
      text = text.replace(/\w+$/, (word) => ORDINALS[word] ?? `${word.replace(/y$/, "ie")}th`);
  }
  if (token === "Ww") return text?.replace(/\b(?!and\b)\w/g, (letter) => letter.toUpperCase());
  return token < "a" ? text?.toUpperCase() : text;
}

export function formatInteger(value: bigint, picture: string): string {
  const cut = picture.lastIndexOf(";");
  const [token, modifier] =
    cut < 0 ? [picture, ""] : [picture.slice(0, cut), picture.slice(cut + 1)];
  if (token === "" || !/^(?:[co](?:\(.+\))?)?[at]?$/.test(modifier))
    fail("FODF1310", `${quoted(picture)} is not a picture of an integer.`);
  const [number, isOrdinal] = [value < 0n ? -value : value, modifier.startsWith("o")];
  const digits = digitsOf(token, "FODF1310");
  const numeral =
    (digits ? grouped(String(number), digits) : String(number)) +
    (isOrdinal ? ordinalSuffix(number) : "");
  return (value < 0n ? "-" : "") + (inLetters(number, token, isOrdinal) ?? numeral);
}
