/** An expression that cannot be read or run. The message is one line and holds no position. */
export class XPathError extends Error {
  override readonly name = "XPathError";

  constructor(
    message: string,
    /** Where in the expression the fault is, in UTF-16 units. */
    readonly offset: number,
    /** The expression is right as far as it goes, and only ends too early. */
    readonly incomplete = false,
  ) {
    super(message);
  }
}
