// A document of any size, read one record at a time.

export { decodedChunks } from "./decode.js";
export { placeInStream, RecordCutter, type RecordText } from "./cutter.js";
