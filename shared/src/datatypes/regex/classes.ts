// Sets of characters, each as what stands between the brackets of a JavaScript class.

import BLOCKS from "./blocks.json";

type Ranges = readonly (readonly [first: number, last: number])[];

const LAST_CODE_POINT = 0x10ffff;

const SPACES: Ranges = [
  [9, 10],
  [13, 13],
  [32, 32],
];
const NAME_STARTS: Ranges = [
  [0x3a, 0x3a],
  [0x41, 0x5a],
  [0x5f, 0x5f],
  [0x61, 0x7a],
  [0xc0, 0xd6],
  [0xd8, 0xf6],
  [0xf8, 0x2ff],
  [0x370, 0x37d],
  [0x37f, 0x1fff],
  [0x200c, 0x200d],
  [0x2070, 0x218f],
  [0x2c00, 0x2fef],
  [0x3001, 0xd7ff],
  [0xf900, 0xfdcf],
  [0xfdf0, 0xfffd],
  [0x10000, 0xeffff],
];
const NAME_PARTS: Ranges = [
  ...NAME_STARTS,
  [0x2d, 0x2e],
  [0x30, 0x39],
  [0xb7, 0xb7],
  [0x300, 0x36f],
  [0x203f, 0x2040],
];

/** XSD 1.0 has these from Unicode 3.1, which has renamed them since. */
const FORMER_BLOCKS: Readonly<Record<string, Ranges>> = {
  Greek: [[0x370, 0x3ff]],
  CombiningMarksforSymbols: [[0x20d0, 0x20ff]],
  PrivateUse: [
    [0xe000, 0xf8ff],
    [0xf0000, 0xffffd],
    [0x100000, 0x10fffd],
  ],
};

const CATEGORY = /^(?:L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?)$/;

export function escaped(codePoint: number): string {
  const character = String.fromCodePoint(codePoint);
  return /\w/.test(character) ? character : `\\u{${codePoint.toString(16)}}`;
}

function written(ranges: Ranges, isNegated: boolean): string {
  const gaps: [number, number][] = [];
  let next = 0;
  for (const [first, last] of ranges.toSorted(([one], [other]) => one - other)) {
    if (first > next) gaps.push([next, first - 1]);
    next = last + 1;
  }
  if (next <= LAST_CODE_POINT) gaps.push([next, LAST_CODE_POINT]);
  return (isNegated ? gaps : ranges)
    .map(([first, last]) => `${escaped(first)}-${escaped(last)}`)
    .join("");
}

/** For `\s`, `\d` and the like. */
export function shorthandClass(letter: string): string | undefined {
  const isNegated = letter < "a";
  switch (letter.toLowerCase()) {
    case "s":
      return written(SPACES, isNegated);
    case "i":
      return written(NAME_STARTS, isNegated);
    case "c":
      return written(NAME_PARTS, isNegated);
    case "d":
      return isNegated ? "\\P{Nd}" : "\\p{Nd}";
    case "w":
      return isNegated ? "\\p{P}\\p{Z}\\p{C}" : "\\p{L}\\p{M}\\p{N}\\p{S}";
    default:
      return undefined;
  }
}

/** For `\p{Lu}` and `\p{IsGreek}`. */
export function propertyClass(name: string, isNegated: boolean): string | undefined {
  if (CATEGORY.test(name)) return `\\${isNegated ? "P" : "p"}{${name}}`;
  if (!name.startsWith("Is")) return undefined;
  const block = name.slice("Is".length);
  if (Object.hasOwn(FORMER_BLOCKS, block)) return written(FORMER_BLOCKS[block], isNegated);
  if (!Object.hasOwn(BLOCKS.ranges, block)) return undefined;
  const [first, last] = (BLOCKS.ranges as Record<string, number[]>)[block];
  return written([[first, last]], isNegated);
}

/** No letter above this has another case. */
const LAST_CASED = 0x1e943;

/** The letters that differ only in case from one in the range. */
export function caseVariants(first: number, last: number): string {
  let variants = "";
  for (let code = first; code <= Math.min(last, LAST_CASED); code++) {
    const letter = String.fromCodePoint(code);
    for (const other of [letter.toLowerCase(), letter.toUpperCase()]) {
      if (other !== letter && [...other].length === 1)
        variants += escaped(other.codePointAt(0) ?? 0);
    }
  }
  return variants;
}
