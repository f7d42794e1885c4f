import { describeCharacter } from "./characters.js";
import { codecFor, isMultiByte, type Codec } from "./codecs.js";
import { EncodingError, type Storage } from "./storage.js";

const BYTE_ORDER_MARK = "\uFEFF";

/** Turns a text into bytes piece by piece. It throws an `EncodingError` rather than substitute. */
export class Encoder {
  private readonly codec: Codec;
  /** Matches the characters of `storage.variants`. */
  private readonly variant: RegExp | undefined;
  /** Text that is not written yet, as its bytes depend on what follows. */
  private held: string;

  constructor(private readonly storage: Storage) {
    if (storage.refusal) throw new EncodingError(`The file cannot be written: ${storage.refusal}.`);
    this.codec = codecFor(storage.encoding);
    this.held = storage.byteOrderMark ? BYTE_ORDER_MARK : "";
    // In Big5 a letter and its accent can be one variant, which must win over the letter alone.
    const variants = [...(storage.variants?.keys() ?? [])].sort((a, b) => b.length - a.length);
    this.variant = variants.length > 0 ? new RegExp(`(${variants.join("|")})`, "u") : undefined;
  }

  /** The bytes of the next piece, which may end anywhere, even inside a surrogate pair. */
  write(piece: string): Uint8Array {
    const end = this.completeLength(piece);
    const complete = end > 0 ? this.held + piece.slice(0, end) : "";
    this.held = (end > 0 ? "" : this.held) + piece.slice(end);
    return this.encode(complete);
  }

  /** The last bytes. */
  end(): Uint8Array {
    const rest = this.held;
    this.held = "";
    return this.encode(rest);
  }

  /** Whether the encoding has this character. */
  canWrite(character: string): boolean {
    return this.storage.variants?.has(character) || this.codec.encode(character) !== undefined;
  }

  private completeLength(piece: string): number {
    let end = piece.length;
    if (isMultiByte(this.storage.encoding)) {
      while (end > 0 && piece.charCodeAt(end - 1) > 0x7f) end--;
      return end;
    }
    const last = piece.charCodeAt(end - 1);
    return last >= 0xd800 && last < 0xdc00 ? end - 1 : end;
  }

  private encode(text: string): Uint8Array {
    if (!this.variant) return this.encodePlain(text);
    const parts = text.split(this.variant);
    return joinBytes(
      parts.map((part, at) => (at % 2 === 0 ? this.encodePlain(part) : this.encodeVariant(part))),
    );
  }

  private encodePlain(text: string): Uint8Array {
    const bytes = this.codec.encode(text);
    if (bytes) return bytes;
    const lacking = [...new Set(text)].find((character) => !this.codec.encode(character)) ?? text;
    throw new EncodingError(
      `The character ${describeCharacter(lacking)} cannot be written in ${this.storage.encoding}.`,
    );
  }

  private encodeVariant(character: string): Uint8Array {
    const bytes = this.storage.variants?.get(character);
    if (bytes) return bytes;
    throw new EncodingError(
      `The file has the character ${describeCharacter(character)} in two ${this.storage.encoding} forms, and writing would change one of them. Convert it to UTF-8 first.`,
    );
  }
}

/** The bytes of a text that comes in pieces, made as they are asked for. */
export function* encodeChunks(pieces: Iterable<string>, storage: Storage): Generator<Uint8Array> {
  const encoder = new Encoder(storage);
  for (const piece of pieces) yield encoder.write(piece);
  yield encoder.end();
}

export function encodeText(text: string, storage: Storage): Uint8Array {
  return joinBytes([...encodeChunks([text], storage)]);
}

function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  const filled = parts.filter((part) => part.length > 0);
  if (filled.length === 1) return filled[0];
  const bytes = new Uint8Array(filled.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of filled) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}
