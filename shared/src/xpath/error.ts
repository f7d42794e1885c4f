import { ValueError } from "#core/datatypes";
import type { Span } from "#core/tree";

/** An expression that cannot be read or run. The message is one line, and ends with the code. */
export class XPathError extends Error {
  /** Always `"XPathError"`. */
  override readonly name = "XPathError";
  /** The same expression may work on another document, as one with an unknown prefix may. */
  readonly dependsOnDocument: boolean = false;

  constructor(
    message: string,
    /** Where in the expression the fault starts, in UTF-16 units. */
    readonly offset: number,
    /** The expression is right as far as it goes, and only ends too early. */
    readonly incomplete = false,
    /** W3C's code, such as `FORG0001`, or the name that `error()` was given. */
    readonly code = "XPST0003",
    /** Where the part that failed ends. */
    readonly end = offset,
  ) {
    super(`${message} [${code}]`);
  }
}

/** A fault that only shows with a document at hand. */
export class DynamicError extends XPathError {
  override readonly dependsOnDocument = true;

  constructor(code: string, message: string, { start, end }: Span) {
    super(message, start, false, code, end);
  }
}

export function staticError(code: string, message: string, { start, end }: Span): XPathError {
  return new XPathError(message, start, false, code, end);
}

/** For code that does not know its place in the expression. The compiler adds that. */
export function fail(code: string, message: string, culprit?: unknown): never {
  throw new ValueError(code, message, culprit);
}
