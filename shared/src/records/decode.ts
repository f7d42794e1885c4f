import { codecFor, decodeBytes, isUnicode } from "#core/encoding";

/** Enough for any declaration. */
const HEAD = 1024;
const GREATER_THAN = 0x3e;

function joined(one: Uint8Array, other: Uint8Array): Uint8Array {
  if (one.length === 0) return other;
  const all = new Uint8Array(one.length + other.length);
  all.set(one);
  all.set(other, one.length);
  return all;
}

type Decode = (bytes: Uint8Array, isLast: boolean) => string;

function decoderFor(head: Uint8Array): Decode {
  const { storage, problems } = decodeBytes(head.subarray(0, HEAD));
  const { encoding } = storage;
  const unknown = problems.find(({ code }) => code === "unknown-encoding");
  if (unknown) throw new Error(unknown.message);
  if (/^(?:ISO-2022|UTF-32)/.test(encoding))
    throw new Error(`${encoding} cannot be read record by record.`);
  const fault = new Error(`It has bytes that are not valid ${encoding}.`);
  if (isUnicode(encoding)) {
    const decoder = new TextDecoder(encoding, { fatal: true });
    return (bytes, isLast) => {
      try {
        return decoder.decode(bytes, { stream: !isLast });
      } catch {
        throw fault;
      }
    };
  }
  // In the other encodings, the byte of ">" is never part of a longer character.
  let held: Uint8Array = new Uint8Array();
  return (bytes, isLast) => {
    const all = joined(held, bytes);
    const end = isLast ? all.length : all.lastIndexOf(GREATER_THAN) + 1;
    const text = codecFor(encoding).decode(all.subarray(0, end));
    held = all.slice(end);
    if (text === undefined) throw fault;
    return text;
  };
}

/** Bytes are read in the encoding that the first bytes show or declare. Bytes that are not valid end it with an error. */
export async function* decodedChunks(
  chunks: AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>,
): AsyncGenerator<string> {
  let head: Uint8Array = new Uint8Array();
  let decode: Decode | undefined;
  let isText: boolean | undefined;
  for await (const chunk of chunks) {
    if ((isText ??= typeof chunk === "string") !== (typeof chunk === "string"))
      throw new TypeError("A stream's chunks must be all strings or all bytes.");
    if (typeof chunk === "string") yield chunk;
    else if (decode) yield decode(chunk, false);
    else if ((head = joined(head, chunk)).length >= HEAD)
      yield (decode = decoderFor(head))(head, false);
  }
  yield decode ? decode(new Uint8Array(), true) : decoderFor(head)(head, true);
}
