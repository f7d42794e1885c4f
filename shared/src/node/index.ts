// What the core does with files, and so only in Node.

export { writeAtomically } from "./atomic-write.js";
export { loadFile, saveFile } from "./files.js";
export { checkHeapFor } from "./heap.js";
