// Stands for the library's multi-byte converters in `xylem-xml/lite`. A browser has the same
// decoders built in, and nothing in that entry writes bytes.

export function createMultibyteDecoder(
  name: string,
  isLoose = false,
): (bytes: Uint8Array) => string {
  return (bytes) => new TextDecoder(name, { fatal: !isLoose }).decode(bytes);
}

export function createMultibyteEncoder(name: string): () => never {
  return () => {
    throw new TypeError(`${name} cannot be written.`);
  };
}
