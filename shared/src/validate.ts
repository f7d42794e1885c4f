/**
 * Validates XML against XSD, DTDs, RELAX NG and Schematron, in Node and in browsers.
 *
 * @packageDocumentation
 */

export { validate } from "#core/validation";
export type { ValidateOptions, ValidationProblem, ValidationResult } from "#core/validation";
