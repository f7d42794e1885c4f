import type { Problem } from "#core/tree";
import { codecFor, isMultiByte } from "./codecs.js";
import { ASCII, describes, encodingNamed, isUnicode, UTF_16, UTF_16LE, UTF_8 } from "./names.js";
import { mismatch, undecodable, unknownEncoding } from "./problems.js";
import { declaredEncoding, declaredInBytes, signatureOf, type Signature } from "./sniff.js";
import type { Storage } from "./storage.js";
import { findVariants } from "./variants.js";

export interface Decoded {
  /** Without the byte-order mark. The ranges of the problems are in this text. */
  readonly text: string;
  readonly storage: Storage;
  /** The text is not all that the bytes held. An encoder refuses its `storage`. */
  readonly lossy: boolean;
  readonly problems: readonly Problem[];
}

/**
 * Reads the bytes of a file. The encoding is the forced one, else what the first bytes show, else
 * the declared one, else UTF-8. Bad bytes never throw; an unknown `forcedEncoding` is a `RangeError`.
 */
export function decodeBytes(bytes: Uint8Array, forcedEncoding?: string): Decoded {
  const signature = signatureOf(bytes);
  if (forcedEncoding !== undefined) return decodeAs(bytes, forced(forcedEncoding, signature));
  if (!signature) return decodeAsDeclared(bytes);
  if (isUnicode(signature.encoding)) return againstDeclaration(decodeAs(bytes, signature));
  return unreadable("", unknownEncoding({ label: signature.encoding, start: 0, end: 0 }, true));
}

/** How bytes with this signature are read when the caller names their encoding. */
export function forced(label: string, signature: Signature | undefined): Signature {
  const encoding = encodingNamed(label);
  if (!encoding) throw new RangeError(`The encoding ${label} is not supported.`);
  if (signature && describes(encoding, signature.encoding)) return signature;
  return { encoding: encoding === UTF_16 ? UTF_16LE : encoding, markLength: 0 };
}

function decodeAs(marked: Uint8Array, { encoding, markLength }: Signature): Decoded {
  const bytes = marked.subarray(markLength);
  const codec = codecFor(encoding);
  const storage = { encoding, byteOrderMark: markLength > 0 };
  const text = codec.decode(bytes);
  if (text === undefined) {
    const damaged = codec.decodeLoosely(bytes);
    return unreadable(damaged, undecodable(encoding, codec, bytes, damaged), storage);
  }
  const variants = isMultiByte(encoding) ? findVariants(encoding, codec, bytes, text) : {};
  return { text, storage: { ...storage, ...variants }, lossy: false, problems: [] };
}

function unreadable(
  text: string,
  problem: Problem,
  storage: Storage = { encoding: UTF_8, byteOrderMark: false },
): Decoded {
  const refusal = "some of its bytes could not be read, and they would be lost";
  return { text, storage: { ...storage, refusal }, lossy: true, problems: [problem] };
}

/** For bytes that show no encoding, and so are not UTF-16 or UTF-32 whatever they declare. */
function decodeAsDeclared(bytes: Uint8Array): Decoded {
  const as = (encoding: string): Decoded => decodeAs(bytes, { encoding, markLength: 0 });
  const declared = declaredInBytes(bytes);
  const encoding = declared && encodingNamed(declared.label);
  if (!declared || isUnicode(encoding) || /^(utf-?32|(iso-10646-)?ucs-4)/i.test(declared.label)) {
    return againstDeclaration(as(UTF_8));
  }
  if (!encoding) {
    // Nearly every encoding agrees with ASCII, so a file of nothing else can still be read.
    const ascii = as(ASCII);
    const problem = unknownEncoding(declared, ascii.lossy);
    return ascii.lossy ? unreadable(as(UTF_8).text, problem) : { ...ascii, problems: [problem] };
  }
  const legacy = as(encoding);
  if (!legacy.lossy) return legacy;
  // Bytes are hardly ever valid UTF-8 by chance.
  const unicode = as(UTF_8);
  return unicode.lossy ? legacy : againstDeclaration(unicode);
}

function againstDeclaration(decoded: Decoded): Decoded {
  const { text, storage, lossy } = decoded;
  const declared = declaredEncoding(text);
  if (lossy || !declared || describes(encodingNamed(declared.label), storage.encoding)) {
    return decoded;
  }
  return { ...decoded, problems: [mismatch(declared, storage.encoding)] };
}
