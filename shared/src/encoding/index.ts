// Bytes to text and back.

export { describeCharacter } from "./characters.js";
export { codecFor } from "./codecs.js";
export { decodeBytes, forced } from "./decode.js";
export { encodeChunks, Encoder, encodeText } from "./encode.js";
export {
  describes,
  encodingNamed,
  isUnicode,
  isUtf16,
  UTF_16,
  UTF_16BE,
  UTF_16LE,
  UTF_8,
} from "./names.js";
export { ENCODING_CODES } from "./problems.js";
export { signatureOf } from "./sniff.js";
export { EncodingError, type Storage } from "./storage.js";
