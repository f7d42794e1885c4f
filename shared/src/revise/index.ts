// Changes to a parsed document, as the smallest replacements in its text.

export { applied, checkResult, replacementsFor, type Change, type Place } from "./changes.js";
