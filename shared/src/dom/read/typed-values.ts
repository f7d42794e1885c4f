import type { QueryResult, ValueKinds } from "../types.js";

const INTEGER = /^([+-]?)(\d+|0x[\da-f]+)$/i;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const INFINITE = /^[+-]?(INF|Infinity)$/;

function toBigInt(text: string): bigint | undefined {
  const match = INTEGER.exec(text);
  return match ? BigInt(match[2]) * (match[1] === "-" ? -1n : 1n) : undefined;
}

function toInteger(text: string, least: number): number | undefined {
  const value = Number(toBigInt(text));
  return Number.isSafeInteger(value) && value >= least ? value : undefined;
}

const READERS: { [Kind in keyof ValueKinds]: (text: string) => ValueKinds[Kind] | undefined } = {
  int: (text) => toInteger(text, -Infinity),
  unsigned: (text) => toInteger(text, 0),
  bigint: toBigInt,
  double(text) {
    if (INFINITE.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
    return DECIMAL.test(text) || text === "NaN" ? Number(text) : undefined;
  },
  bool(text) {
    if (/^(1|true|yes)$/i.test(text)) return true;
    return /^(0|false|no)$/i.test(text) ? false : undefined;
  },
};

export function readTyped<Kind extends keyof ValueKinds>(
  text: string | undefined,
  kind: Kind,
): QueryResult<ValueKinds[Kind]> {
  if (!Object.hasOwn(READERS, kind)) {
    throw new TypeError(`"${kind}" is not one of ${Object.keys(READERS).join(", ")}.`);
  }
  if (text === undefined) return { status: "missing" };
  const value = READERS[kind](text.trim());
  return value === undefined ? { status: "wrong-type" } : { status: "ok", value };
}
