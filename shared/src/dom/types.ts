// The plain types of the library's interface.

import type { Limits } from "#core/tree";

/** A part of the parsed text, in UTF-16 units from 0. `end` is the offset after it. */
export interface SourceRange {
  /** The offset of the first character. */
  readonly start: number;
  /** The offset after the last character. */
  readonly end: number;
}

/** Something wrong with the parsed text or bytes. */
export interface XmlProblem {
  /** A stable name for the kind of fault, such as `unclosed-element`. */
  readonly code: string;
  /** What is wrong, and what would mend it. */
  readonly message: string;
  /** Whether the tree may differ from what the author meant. */
  readonly structural: boolean;
  /** Where the fault is. */
  readonly range: SourceRange;
  /** The line on which the fault starts, from 1. */
  readonly line: number;
  /** The column at which the fault starts, from 1. */
  readonly column: number;
}

/** The name and the ids of a DOCTYPE. */
export interface XmlDoctype {
  /** The name of the root element. */
  readonly name: string;
  /** The public id. It reads as `""` if there is none. */
  readonly publicId?: string;
  /** The system id. It reads as `""` if there is none. */
  readonly systemId?: string;
}

/** How a text is parsed. */
export interface ParseOptions {
  /** `drop` removes whitespace between elements; `collapse` also trims text and shortens its runs. */
  readonly whitespace?: "keep" | "drop" | "collapse";
  /** The encoding of the bytes, whatever they show or declare. */
  readonly encoding?: string;
  /** Allows several roots, none, and text between them. The result has the type `FRAGMENT`. */
  readonly fragment?: boolean;
  /** The distance between tab stops, for columns. By default a tab is one column. */
  readonly tabSize?: number;
  /** Throws a `SyntaxError` for the first fault. Its `cause` is the list of them all. */
  readonly strict?: boolean;
  /** Limits to use in place of the default ones. */
  readonly limits?: Partial<Limits>;
}

/** What can be written as an attribute's value or as text. */
export type XmlValue = string | number | bigint | boolean;

/** The kinds of typed value, and the type that each gives. */
export interface ValueKinds {
  /** A whole number that a `number` holds exactly, in decimal or with `0x`. */
  int: number;
  /** The same, but not below 0. */
  unsigned: number;
  /** A whole number of any size. */
  bigint: bigint;
  /** A decimal number with an optional exponent, `INF` or `NaN`. */
  double: number;
  /** `1`, `true` or `yes`; `0`, `false` or `no`. */
  bool: boolean;
}

/** A typed value, or why there is none. */
export type QueryResult<Value> =
  | { readonly status: "ok"; readonly value: Value }
  | { readonly status: "missing" | "wrong-type"; readonly value?: undefined };
