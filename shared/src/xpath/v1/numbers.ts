const NUMBER = /^[ \t\r\n]*-?(?:\d+(?:\.\d*)?|\.\d+)[ \t\r\n]*$/;

/** No exponent, no plus sign: https://www.w3.org/TR/xpath-10/#function-number */
export function stringToNumber(text: string): number {
  return NUMBER.test(text) ? Number(text) : NaN;
}

/** The fewest digits that name the number: https://www.w3.org/TR/xpath-10/#function-string */
export function numberToString(value: number): string {
  const text = String(value);
  if (!text.includes("e")) return text;
  const [mantissa, exponent] = Math.abs(value).toExponential().split("e");
  const digits = mantissa.replace(".", "");
  const point = Number(exponent) + 1;
  const plain = point > 0 ? digits.padEnd(point, "0") : `0.${"0".repeat(-point)}${digits}`;
  return value < 0 ? `-${plain}` : plain;
}
