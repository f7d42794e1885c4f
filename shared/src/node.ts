/**
 * What the library does with files, and so only in Node.
 *
 * @packageDocumentation
 */

export { loadFile, saveFile } from "./node/files.js";
