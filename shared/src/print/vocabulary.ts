// Elements in which a space between two children shows, and so may be neither added nor removed.

export interface Vocabulary {
  readonly namespaces: readonly string[];
  /** Root elements that give the vocabulary away in a document that uses no namespace. */
  readonly roots?: string;
  /** Local names, with spaces between them. */
  readonly inline?: string;
  readonly verbatim?: string;
}

export const VOCABULARIES: readonly Vocabulary[] = [
  { namespaces: ["http://www.w3.org/2000/svg"], roots: "svg", inline: "text tspan textPath" },
  {
    namespaces: [
      "http://schemas.microsoft.com/winfx/2006/xaml/presentation",
      "https://github.com/avaloniaui",
    ],
    inline: "TextBlock Paragraph Span Bold Italic Underline Hyperlink",
  },
  {
    namespaces: ["http://www.w3.org/1999/xhtml"],
    roots: "html",
    inline:
      "p h1 h2 h3 h4 h5 h6 li dt dd td th caption figcaption legend summary label button a abbr b " +
      "bdi bdo cite code del dfn em i ins kbd mark q ruby s samp small span strong sub sup time u var",
    verbatim: "pre textarea script style",
  },
  {
    namespaces: ["http://docbook.org/ns/docbook"],
    roots: "book article chapter appendix part preface reference refentry section sect1 sect2",
    inline: "para simpara title subtitle term phrase emphasis literal link ulink",
    verbatim: "programlisting literallayout screen synopsis",
  },
  // DocBook 4 has no namespace, and these names are its own wherever they stand.
  { namespaces: [""], inline: "para", verbatim: "programlisting literallayout" },
  {
    namespaces: ["1.1", "1.2", "2.0", "2.1", "2.2"].map(
      (version) => `urn:oasis:names:tc:xliff:document:${version}`,
    ),
    roots: "xliff",
    inline: "source target seg-source",
  },
  // Android's string resources.
  { namespaces: [], roots: "resources", inline: "string" },
  { namespaces: ["urn:oasis:names:tc:opendocument:xmlns:text:1.0"], inline: "p h" },
  { namespaces: ["http://www.w3.org/1999/XSL/Transform"], verbatim: "text" },
];
