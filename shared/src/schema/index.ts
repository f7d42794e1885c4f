// Grammars and validation: XSD, DTDs, RELAX NG, Schematron and XInclude. Files come in through a
// `Resolve`. Whether a document has a schema at all is in `#core/schema/references`.

export { isGrammar, SchemaLibrary, type Bound, type LookUp } from "./binding/binder.js";
export { Doctype } from "./binding/schemas.js";
export {
  Stopped,
  validateDocument,
  type ValidationOptions,
  type Verdict,
} from "./binding/validate.js";
export { sourceOf } from "./dtd/declarations.js";
export { asDtdFile, gatherDtd } from "./dtd/gather.js";
export { once } from "./files/once.js";
export { Recent } from "./files/recent.js";
export type { Answer, Lack, Refusal, Request, Resolve } from "./files/resolve.js";
export {
  CATALOG_NAMESPACE,
  SchemaFile,
  SCHEMATRON,
  type Provenance,
  type Source,
} from "./files/schema-file.js";
export type { AttributeRule, Described, ElementRule, ValueRule } from "./model/rules.js";
export { Adviser } from "./walk/adviser.js";
export { escapeValue, insertion } from "./walk/fixes.js";
export { baseAt } from "./xinclude/parts.js";
export { isIdAttribute } from "./xinclude/pointers.js";
export { Samples, Undescribable } from "./infer/samples.js";
export { writeSchema } from "./infer/write.js";
export { hasLanguage, languageOf } from "./languages/grammars.js";
export { PARAMETER_ENTITY } from "./symbols/dtds.js";
export type { Mention } from "./symbols/mention.js";
export { Symbols } from "./symbols/symbols.js";
