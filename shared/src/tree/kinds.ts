/** A node is an index into its store. */
export type NodeId = number;

/** Stands for "no node", "no name" and "no offset". */
export const enum Id {
  None = -1,
  /** Every parsed store starts with its document node. */
  Document = 0,
}

// These are const enums because the bundler writes their numbers into the hot loops. A plain
// constant becomes a variable that V8 loads on every use.

export const enum Kind {
  Document,
  Element,
  /** Namespace declarations too, and the `version`, `encoding` and `standalone` of a declaration. */
  Attribute,
  /** Character data with its character references and the five predefined entities. */
  Text,
  Cdata,
  Comment,
  Instruction,
  Declaration,
  Doctype,
  /** A reference to any other entity. Its children are the expansion, if that is known. */
  Reference,
  Fragment,
  /** Markup that is not understood, such as a stray end tag. */
  Unknown,
}

/** Shares sixteen bits with the kind, which takes the lowest four. */
export const enum Flag {
  KindBits = 0xf,
  /** The value differs from what is written: it holds a reference or whitespace to normalise. */
  Encoded = 1 << 4,
  /** A text that is only spaces, tabs and line breaks. */
  Blank = 1 << 5,
  /** An element written as `<a/>`. */
  SelfClosing = 1 << 6,
  /** An element with no end tag, or a comment, CDATA section or instruction with no end. */
  Unclosed = 1 << 7,
  /** Tags or an attribute with whitespace beyond one space before each attribute and `/>`. */
  Loose = 1 << 8,
  /** A start tag or an attribute with a syntax error. The formatter leaves such a tag alone. */
  Broken = 1 << 9,
  /** The node's markup and value are in its `OwnMarkup`, not in the source. */
  OwnMarkup = 1 << 10,
  /** Part of an entity's expansion. It has the range of the reference. */
  Expanded = 1 << 11,
  /** An attribute that the DTD supplies. It has the range of its element's name and no markup. */
  Defaulted = 1 << 12,
  /** An element with at least one namespace declaration. */
  Declares = 1 << 13,
}

/** A half-open range of UTF-16 offsets. */
export interface Span {
  readonly start: number;
  readonly end: number;
}
