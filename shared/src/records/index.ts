// A document of any size, read one record at a time.

export { placeInStream, type RecordText } from "./cutter.js";
export { faultIn, recordsIn } from "./records.js";
