// Evaluating XPath. What needs no evaluator is in `#core/xpath/model`.

export { XPathError } from "./error.js";
export { evaluateXPath, type XPathResult } from "./evaluate.js";
export { functionSignatures } from "./functions/signatures.js";
export { Expression, type Setting, type Traits, type Variables } from "./embedded/expression.js";
export { Reach } from "./embedded/reach.js";
export { Session, type SessionKey } from "./embedded/session.js";
export type { Sequence } from "./values/items.js";
export { syntaxErrorIn } from "./syntax/check.js";
