/** An expression that cannot be read or run. The message is one line and holds no position. */
export class XPathError extends Error {
  /** Always `"XPathError"`. */
  override readonly name = "XPathError";
  /** The same expression may work on another document, as one with an unknown prefix may. */
  readonly dependsOnDocument: boolean = false;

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

/** A fault that only shows with a document at hand. */
export class DynamicError extends XPathError {
  override readonly dependsOnDocument = true;
}
