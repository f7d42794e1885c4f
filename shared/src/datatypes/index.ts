// XML Schema's atomic types: their values, texts, casts and order, and their regular expressions.

export { Automaton, type Edge, type Particle } from "./automaton.js";
export { cast, tryCast } from "./cast.js";
export {
  compareCodePoints,
  compareValues,
  haveOrder,
  identityOf,
  type Ordering,
} from "./compare.js";
export {
  dateOfDay,
  dayNumber,
  inTimezone,
  isMoment,
  minutesOf,
  momentAt,
  plusMonths,
  plusSeconds,
  restricted,
  type DateTime,
} from "./dates.js";
export { ofMonths, ofSeconds, partsOf, type Duration } from "./durations.js";
export { quoted, ValueError } from "./error.js";
export { normalizeSpace, parseValue, stringOf, withWhitespace, type Reading } from "./lexical.js";
export {
  Decimal,
  exactDecimal,
  floored,
  integerFrom,
  isNotANumber,
  normalInteger,
  parseDouble,
  quotient,
  Rounding,
  toDecimal,
  toDouble,
  truncated,
} from "./numbers.js";
export { compilePattern } from "./regex/schema-regex.js";
export { compileRegex, type Regex } from "./regex/xpath-regex.js";
export {
  AtomicType,
  builtInType,
  builtInTypes,
  isNcName,
  LIST_TYPES,
  Rank,
  XS,
  type Moment,
  type Whitespace,
} from "./types.js";
export {
  Atomic,
  contentOf,
  double,
  isUntyped,
  qName,
  rankOf,
  textOf,
  typeOf,
  type Integer,
  type QName,
  type Value,
} from "./value.js";
export { inStretches } from "./stretches.js";
