// Evaluating XPath. What needs no evaluator is in `#core/xpath/model`.

export { XPathError } from "./error.js";
export { evaluateXPath, type XPathResult } from "./evaluate.js";
export { functionSignatures } from "./functions/signatures.js";
export { syntaxErrorIn } from "./syntax/check.js";
