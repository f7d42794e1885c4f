import { Rank, XS, type AtomicType } from "./types.js";

/**
 * A value with its type. What `content` is follows from the primitive type: a string, an `Integer`,
 * a `Decimal`, a number for a float or a double, a `DateTime`, a `Duration`, bytes or a `QName`.
 */
export class Atomic<Content = unknown> {
  constructor(
    readonly type: AtomicType,
    readonly content: Content,
    /** The node that it is the value of, for the message of a failed cast. */
    readonly source?: object,
  ) {}
}

/** A number while that is exact. */
export type Integer = number | bigint;

/** The commonest types need no object: these are xs:string, xs:boolean and xs:integer. */
export type Value = string | boolean | Integer | Atomic;

export interface QName {
  readonly uri: string;
  readonly prefix: string;
  readonly local: string;
}

export function typeOf(value: Value): AtomicType {
  if (typeof value === "object") return value.type;
  if (typeof value === "string") return XS.string;
  return typeof value === "boolean" ? XS.boolean : XS.integer;
}

export function rankOf(value: Value): Rank {
  if (typeof value === "object") return value.type.rank;
  return typeof value === "number" || typeof value === "bigint" ? Rank.Integer : Rank.None;
}

/** The caller knows the type. */
export function contentOf<Content>(value: Value): Content {
  return (typeof value === "object" ? value.content : value) as Content;
}

/** The text of a string, a URI or an untyped value, which all compare alike. */
export function textOf(value: Value): string | undefined {
  const content = typeof value === "object" ? value.content : value;
  return typeof content === "string" ? content : undefined;
}

export function isUntyped(value: Value): boolean {
  return typeof value === "object" && value.type === XS.untypedAtomic;
}

export function double(value: number): Atomic<number> {
  return new Atomic(XS.double, value);
}

export function qName(uri: string, prefix: string, local: string): Atomic<QName> {
  return new Atomic(XS.QName, { uri, prefix, local });
}
