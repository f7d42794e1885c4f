// The library's `validate`.

export {
  validate,
  type ValidateOptions,
  type ValidationProblem,
  type ValidationResult,
} from "./validate.js";
