// https://www.w3.org/TR/xpath-functions-31/#formatting-numbers, with the default decimal format.

import {
  quoted,
  Rank,
  rankOf,
  Rounding,
  stringOf,
  toDecimal,
  toDouble,
  type Value,
} from "#core/datatypes";
import { fail } from "../../error.js";
import { calculate } from "../../values/arithmetic.js";
import { grouped } from "./integers.js";

const ZERO = 48;
const FORM = /^([^\d#.,]*)([\d#,]*)(?:\.([\d#,]*))?(?:e(\d+))?([^\d#.,]*)$/;

interface Picture {
  readonly prefix: string;
  readonly whole: string;
  readonly fraction: string;
  readonly exponent: string | undefined;
  readonly suffix: string;
  /** 100 for a percentage. */
  readonly scale: number;
}

const count = (text: string, signs: RegExp): number => text.match(signs)?.length ?? 0;

function pictureOf(text: string): Picture {
  const [found, prefix = "", whole = "", fraction = "", exponent, suffix = ""]: (
    string | undefined
  )[] = FORM.exec(text) ?? [];
  const scales = count(prefix + suffix, /[%‰]/g);
  const isWrong =
    !found ||
    !/[\d#]/.test(whole + fraction) ||
    /\d.*#|,,|,$/.test(whole) ||
    /#.*\d|,,|^,/.test(fraction) ||
    scales > (exponent ? 0 : 1);
  if (isWrong) fail("FODF1310", `${quoted(text)} is not a picture of a number.`);
  return {
    prefix,
    whole,
    fraction,
    exponent,
    suffix,
    scale: scales === 0 ? 1 : text.includes("%") ? 100 : 1000,
  };
}

/** The commas of a part, each by the number of digits before it. */
function separatorsIn(signs: readonly string[]): Map<number, string> {
  const separators = new Map<number, string>();
  signs.forEach((sign, at) => sign === "," && separators.set(at - separators.size, sign));
  return separators;
}

function digitsFor(value: Value, { whole, fraction, exponent }: Picture): string {
  const scaling = count(whole, /\d/g);
  let [least, leastAfter, mostAfter] = [scaling, count(fraction, /\d/g), count(fraction, /[\d#]/g)];
  if (least === 0 && mostAfter === 0) {
    if (exponent) leastAfter = mostAfter = 1;
    else least = 1;
  }
  if (exponent && least === 0 && whole.includes("#")) least = 1;
  if (least === 0 && leastAfter === 0) leastAfter = 1;

  const exact = toDecimal(value).abs();
  const power = exponent && !exact.eq(0) ? exact.e + 1 - scaling : 0;
  const [before, after = ""] = exact
    .times(`1e${-power}`)
    .round(mostAfter, Rounding.HalfToEven)
    .toFixed()
    .split(".");
  const digits = {
    zero: ZERO,
    mandatory: least,
    optional: count(whole, /[\d#]/g) - least,
    separators: separatorsIn([...whole].reverse()),
  };
  const commas = separatorsIn([...fraction]);
  const places = [...after.padEnd(leastAfter, "0")]
    .map((digit, at) => (commas.get(at) ?? "") + digit)
    .join("");
  const scientific = exponent
    ? `e${power < 0 ? "-" : ""}${String(Math.abs(power)).padStart(exponent.length, "0")}`
    : "";
  return grouped(before === "0" ? "" : before, digits) + (places && ".") + places + scientific;
}

export function formatNumber(value: Value | undefined, text: string): string {
  const [positive, negative, ...others] = text.split(";").map(pictureOf) as [
    Picture,
    Picture?,
    ...Picture[],
  ];
  if (others.length > 0) fail("FODF1310", `${quoted(text)} has more than one ";".`);
  if (value === undefined || Number.isNaN(toDouble(value))) return "NaN";
  const picture = stringOf(value).startsWith("-")
    ? (negative ?? { ...positive, prefix: `-${positive.prefix}` })
    : positive;
  const scaled = calculate(value, "*", picture.scale, 0);
  const isInfinite = rankOf(scaled) >= Rank.Float && !Number.isFinite(toDouble(scaled));
  return picture.prefix + (isInfinite ? "Infinity" : digitsFor(scaled, picture)) + picture.suffix;
}
