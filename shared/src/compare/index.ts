// How the content of two documents differs.

export { differences, type Difference } from "./differences.js";
export { comparableTexts } from "./comparable.js";
