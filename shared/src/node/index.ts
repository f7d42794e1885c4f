// What the core does with files, and so only in Node. `files.ts` is for the library alone, and
// is not listed: it would bring the DOM and XPath into every command.

export { writeAtomically } from "./atomic-write.js";
export { checkHeapFor } from "./heap.js";
