/**
 * What a vocabulary says of whitespace, and how it is recognised. Each list is a string of names
 * with whitespace between them. An element's name is its local one, or `parent/name`.
 */
export interface Vocabulary {
  readonly namespaces?: readonly string[];
  /** For elements in no namespace: the DOCTYPE's public id, or else the two lists that follow. */
  readonly publicId?: RegExp;
  /** The root is one of these, if there are any. */
  readonly roots?: string;
  /** The document uses one of these names, if there are any. `a+b` asks for both. */
  readonly telltales?: string;

  /** Elements in which a space between two children shows. */
  readonly prose?: string;
  /** The same, unless all their children are `blocks`. */
  readonly containers?: string;
  /** Containers that an author may write compactly, as `<li><p>…</p></li>` on a line of its own. */
  readonly items?: string;
  readonly blocks?: string;
  /** Elements in which all whitespace shows. */
  readonly preformatted?: string;
}
