// XPath inside a schema. It has a face of its own, so that the library's types do not reach big.js.

export type { Sequence } from "../values/items.js";
export { Expression, type Setting, type Traits, type Variables } from "./expression.js";
export { Reach } from "./reach.js";
export { Session, type SessionKey } from "./session.js";
