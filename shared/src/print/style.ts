/** How `toString` lays a document out. Only `text` can make it change content. */
export interface FormatStyle {
  /** Spaces a level, or the width of a tab. 2 by default. */
  readonly indentSize?: number;
  /** Indent with tabs. */
  readonly tabs?: boolean;
  /** Take the document's own indent. `indentSize` and `tabs` serve where it shows none. */
  readonly detectIndent?: boolean;
  /** Whether a document ends with a line break. By default it does if its source did. */
  readonly finalNewline?: boolean;
  /** Where attributes go: on the author's lines, wrapped at `lineWidth`, one a line, or aligned. */
  readonly attributes?: "keep" | "wrap" | "onePerLine" | "aligned";
  /** The column at which `attributes: "wrap"` starts a new line. 100 by default. */
  readonly lineWidth?: number;
  /** The most blank lines in a row. 2 by default. */
  readonly maxBlankLines?: number;
  /** Whether `/>` has a space before it. */
  readonly selfClosingSpace?: "keep" | "always" | "never";
  /** Whether an element without content is `<a/>` or `<a></a>`. */
  readonly emptyElements?: "keep" | "collapse" | "expand";
  /** The quotes around attribute values. */
  readonly quotes?: "keep" | "double" | "single";
  /** Sort attributes by name, with namespace declarations first. */
  readonly sortAttributes?: boolean;
  /**
   * `reindent` moves the lines of text and comments with their elements. `indent` trims text and
   * gives it lines of its own. Both change the whitespace in text.
   */
  readonly text?: "keep" | "reindent" | "indent";
  /** The names of elements in which nothing changes. */
  readonly preserve?: readonly string[];
}
