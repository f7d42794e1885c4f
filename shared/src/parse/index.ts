// Text to a store, with every problem and its fixes.

export {
  parseDtdText,
  unparsed,
  parseText,
  type Declarations,
  type DtdLoader,
  type Parsed,
} from "./parse.js";
export { excerpt } from "./reporter.js";
export { PARSE_CODES } from "./problems.js";
export { reparse } from "./reparse.js";
