// What runs for every document: whether it names a schema. The validators are in `#core/schema`.

export {
  SCHEMA_CODES,
  schemaProblem,
  type Elsewhere,
  type SchemaCode,
  type SchemaProblem,
  type Severity,
} from "./problems.js";
export {
  declaredNamespaces,
  includesIn,
  isStylesheet,
  isWholeDocument,
  localNameOf,
  locationAttribute,
  locationsIn,
  modelInstructions,
  needsValidation,
  rootElementOf,
  xsiAttribute,
  xsiReferences,
  type SchemaReference,
} from "./references.js";
