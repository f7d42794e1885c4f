/** A change was refused because its result could not be written as XML. Nothing was changed. */
export class XmlError extends Error {
  /** Tells this error from others where `instanceof` cannot. */
  override readonly name = "XmlError";
}
