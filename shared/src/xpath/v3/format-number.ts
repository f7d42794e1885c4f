// With the default decimal format: https://www.w3.org/TR/xpath-functions-31/#func-format-number

import { numberToString } from "../v1/numbers.js";

const PICTURE = /^([^\d#,.]*)([#,]*[\d,]*)(?:\.([\d,]*[#,]*))?(?:e(\d+))?([^\d#,.]*)$/;

export function formatNumber(value: number, picture: string): string {
  const pictures = picture.split(";").map((text) => PICTURE.exec(text));
  const isWrong = (parts: RegExpExecArray | null): boolean =>
    !parts || !/[\d#]/.test(parts[2] + (parts[3] ?? "")) || /,,|,\.|\.,/.test(parts[0]);
  const isNegative = value < 0 || Object.is(value, -0);
  const parts = pictures[isNegative ? pictures.length - 1 : 0];
  if (!parts || pictures.length > 2 || pictures.some(isWrong)) {
    throw new Error(`"${picture}" is not a picture such as "#,##0.00" (FODF1310).`);
  }
  if (Number.isNaN(value)) return "NaN";
  const [, prefix, whole, fraction = "", exponent, suffix] = parts;
  const sign = isNegative && pictures.length === 1 ? "-" : "";
  const shift = (prefix + suffix).includes("%") ? 2 : (prefix + suffix).includes("‰") ? 3 : 0;
  const magnitude = scaled(Math.abs(value), shift);
  if (magnitude === Infinity) return `${sign}${prefix}Infinity${suffix}`;
  if (exponent === undefined) return sign + prefix + digits(magnitude, whole, fraction) + suffix;
  const places = Number(magnitude.toExponential().split("e")[1]) + 1;
  const power = magnitude === 0 ? 0 : places - mandatory(whole);
  const written = (power < 0 ? "-" : "") + String(Math.abs(power)).padStart(exponent.length, "0");
  const mantissa = digits(scaled(magnitude, -power), whole === "#" ? "0" : whole, fraction);
  return `${sign}${prefix}${mantissa}e${written}${suffix}`;
}

/** Moves the point in the decimal digits, where multiplying would make 0.07 into 7.000000000000001. */
function scaled(value: number, power: number): number {
  if (value === Infinity) return value;
  const [mantissa, exponent] = value.toExponential().split("e");
  return Number(`${mantissa}e${Number(exponent) + power}`);
}

function mandatory(part: string): number {
  return part.replace(/\D/g, "").length;
}

function digits(value: number, whole: string, fraction: string): string {
  const places = fraction.replaceAll(",", "").length;
  const all = roundHalfToEven(value, places).padStart(places, "0");
  const point = all.length - places;
  let before = all.slice(0, point).replace(/^0+/, "").padStart(mandatory(whole), "0");
  let after = all.slice(point).replace(/0+$/, "").padEnd(mandatory(fraction), "0");
  if (before + after === "") [before, after] = whole === "" ? ["", "0"] : ["0", ""];
  const reverse = (text: string): string => Array.from(text).reverse().join("");
  before = reverse(grouped(reverse(before), reverse(whole), true));
  return after === "" ? before : `${before}.${grouped(after, fraction, false)}`;
}

/** The digits of the value, in units of the last place. */
function roundHalfToEven(value: number, places: number): string {
  const [whole, fraction = ""] = numberToString(value).split(".");
  const kept = BigInt(whole + fraction.slice(0, places).padEnd(places, "0"));
  const rest = fraction.slice(places);
  return String(rest > "5" || (rest === "5" && kept % 2n === 1n) ? kept + 1n : kept);
}

/** Both the digits and their picture start at the point. Even groups before it repeat. */
function grouped(text: string, picture: string, mayRepeat: boolean): string {
  const sizes = picture.split(",").map((group) => group.length);
  const outermost = sizes.pop() ?? 0;
  const repeats = mayRepeat && sizes.every((size) => size === sizes[0]) && outermost <= sizes[0];
  const groups: string[] = [];
  for (let at = 0; at < text.length;) {
    const size = (repeats ? sizes[0] : sizes[groups.length]) || text.length;
    groups.push(text.slice(at, (at += size)));
  }
  return groups.join(",");
}
