// A document of any size, read one record at a time.

export { decodedChunks } from "./decode.js";
export { RecordCutter, type RecordText } from "./cutter.js";
