// XML Schema's built-in atomic types: https://www.w3.org/TR/xmlschema11-2/#built-in-datatypes

import { isName, nameTokenEnd } from "#core/tree";

export type Moment =
  "dateTime" | "time" | "date" | "gYearMonth" | "gYear" | "gMonthDay" | "gDay" | "gMonth";

export type Primitive =
  | Moment
  | "anyAtomicType"
  | "untypedAtomic"
  | "string"
  | "boolean"
  | "decimal"
  | "float"
  | "double"
  | "duration"
  | "hexBinary"
  | "base64Binary"
  | "anyURI"
  | "QName"
  | "NOTATION";

export type Whitespace = "preserve" | "replace" | "collapse";

/** Of two numbers, the one of lower rank is promoted. */
export const enum Rank {
  None = -1,
  Integer,
  Decimal,
  Float,
  Double,
}

interface Traits {
  readonly whitespace?: Whitespace;
  readonly rank?: Rank;
  /** What the text must be, beyond what the primitive type takes. */
  readonly admits?: (text: string) => boolean;
  readonly min?: bigint;
  readonly max?: bigint;
}

export class AtomicType implements Traits {
  readonly primitive: Primitive;
  readonly whitespace: Whitespace;
  readonly rank: Rank;
  readonly admits?: (text: string) => boolean;
  readonly min?: bigint;
  readonly max?: bigint;

  constructor(
    /** Without a prefix. */
    readonly name: string,
    readonly base: AtomicType | undefined,
    traits: Traits = {},
  ) {
    this.primitive = base?.base ? base.primitive : (name as Primitive);
    this.whitespace = traits.whitespace ?? base?.whitespace ?? "collapse";
    this.rank = traits.rank ?? base?.rank ?? Rank.None;
    this.admits = traits.admits ?? base?.admits;
    this.min = traits.min ?? base?.min;
    this.max = traits.max ?? base?.max;
  }

  /** Whether it is that type, or derived from it. */
  isA(other: AtomicType): boolean {
    return this === other || (this.base?.isA(other) ?? false);
  }

  toString(): string {
    return `xs:${this.name}`;
  }
}

const BY_NAME = new Map<string, AtomicType>();

function define(name: string, base: AtomicType | undefined, traits?: Traits): AtomicType {
  const type = new AtomicType(name, base, traits);
  BY_NAME.set(name, type);
  return type;
}

export function isNcName(text: string): boolean {
  return isName(text) && !text.includes(":");
}

const any = define("anyAtomicType", undefined);
const string = define("string", any, { whitespace: "preserve" });
const token = define("token", define("normalizedString", string, { whitespace: "replace" }), {
  whitespace: "collapse",
});
define("language", token, { admits: (text) => /^[a-z]{1,8}(?:-[a-z\d]{1,8})*$/i.test(text) });
define("NMTOKEN", token, {
  admits: (text) => text !== "" && nameTokenEnd(text, 0) === text.length,
});
const ncName = define("NCName", define("Name", token, { admits: isName }), { admits: isNcName });
for (const name of ["ID", "IDREF", "ENTITY"]) define(name, ncName);

const decimal = define("decimal", any, { rank: Rank.Decimal });
const integer = define("integer", decimal, { rank: Rank.Integer });
define("negativeInteger", define("nonPositiveInteger", integer, { max: 0n }), { max: -1n });
let signed = integer;
let unsigned = define("nonNegativeInteger", integer, { min: 0n });
define("positiveInteger", unsigned, { min: 1n });
for (const [name, bits] of Object.entries({ Long: 64n, Int: 32n, Short: 16n, Byte: 8n })) {
  const half = 1n << (bits - 1n);
  signed = define(name.toLowerCase(), signed, { min: -half, max: half - 1n });
  unsigned = define(`unsigned${name}`, unsigned, { max: half * 2n - 1n });
}

const duration = define("duration", any);
const dateTime = define("dateTime", any);
define("dateTimeStamp", dateTime, { admits: (text) => /(?:Z|[+-]\d\d:\d\d)$/.test(text) });
for (const name of ["gYearMonth", "gYear", "gMonthDay", "gDay", "gMonth", "hexBinary"])
  define(name, any);

/** The types that code refers to. `builtInType` has them all. */
export const XS = {
  anyAtomicType: any,
  untypedAtomic: define("untypedAtomic", any, { whitespace: "preserve" }),
  string,
  NCName: ncName,
  boolean: define("boolean", any),
  decimal,
  integer,
  float: define("float", any, { rank: Rank.Float }),
  double: define("double", any, { rank: Rank.Double }),
  duration,
  yearMonthDuration: define("yearMonthDuration", duration, {
    admits: (text) => !/[DT]/.test(text),
  }),
  dayTimeDuration: define("dayTimeDuration", duration, {
    admits: (text) => !/^[^T]*[YM]/.test(text),
  }),
  dateTime,
  date: define("date", any),
  time: define("time", any),
  base64Binary: define("base64Binary", any),
  anyURI: define("anyURI", any, { admits: (text) => !text.startsWith(":") }),
  QName: define("QName", any),
  NOTATION: define("NOTATION", any),
} as const;

export function builtInType(name: string): AtomicType | undefined {
  return BY_NAME.get(name);
}

export function builtInTypes(): AtomicType[] {
  return [...BY_NAME.values()];
}

/** The built-in list types, each with the name of its items' type. */
export const LIST_TYPES: ReadonlyMap<string, string> = new Map([
  ["NMTOKENS", "NMTOKEN"],
  ["IDREFS", "IDREF"],
  ["ENTITIES", "ENTITY"],
]);
