/** How a text was stored: all that is needed to store it the same way again. It is plain data. */
export interface Storage {
  /** A name from `encodingNamed`. UTF-16 has its byte order. */
  readonly encoding: string;
  readonly byteOrderMark: boolean;
  /**
   * The characters whose bytes in the file are not those that the encoder would choose, with those
   * bytes, or `null` if the file has the character in more than one form.
   */
  readonly variants?: ReadonlyMap<string, Uint8Array | null>;
  /** Why the text cannot be written back without damage, if it cannot. */
  readonly refusal?: string;
}

/** A text cannot be stored as asked. Nothing has been substituted. */
export class EncodingError extends Error {
  override readonly name = "EncodingError";
}
