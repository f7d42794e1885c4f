// The table of vocabularies. Where several fit an element, the strictest holds.

import { XSLT } from "#core/tree";
import { DOCUMENTATION } from "./documentation.js";
import type { Vocabulary } from "./vocabulary.js";

const HTML_PHRASES = `
  p h1 h2 h3 h4 h5 h6 dt a abbr acronym b bdi bdo big cite dfn em font i kbd mark q ruby rb rt s
  samp small span strike strong sub sup tt u`;
const HTML_BLOCKS = `
  p h1 h2 h3 h4 h5 h6 div ul ol dl li menu table pre hr blockquote address center form fieldset
  legend figure figcaption details summary dialog section article aside nav header footer hgroup
  main noscript script style template link meta`;

export const VOCABULARIES: readonly Vocabulary[] = [
  ...DOCUMENTATION,
  {
    namespaces: ["http://www.w3.org/1999/xhtml"],
    publicId: /\bX?HTML\b/,
    roots: "html",
    prose: `${HTML_PHRASES} button caption code data del ins label legend output summary time var`,
    containers: `
      address applet article aside blockquote body center details dialog div fieldset figure
      footer form header iframe main nav noframes noscript object section`,
    items: "li dd td th figcaption",
    blocks: HTML_BLOCKS,
    preformatted: "pre textarea script style",
  },
  // HTML inside another vocabulary, less the names that data uses too.
  {
    telltales: `
      div span strong em br pre h1 h2 h3 h4 h5 h6 ul+li ol+li tr+td p+i p+u p+href t-name t-esc
      t-out`,
    prose: HTML_PHRASES,
    containers: "div li dd td th blockquote",
    blocks: HTML_BLOCKS,
    preformatted: "pre textarea",
  },
  // Odoo's and OWL's templates, where <t> stands for its content alone.
  {
    roots: "odoo openerp templates template",
    prose: `${HTML_PHRASES} button code label time`,
    containers: "t",
    blocks: HTML_BLOCKS,
  },
  {
    namespaces: ["http://www.w3.org/2000/svg"],
    roots: "svg",
    prose: "text tspan textPath flowPara flowSpan",
  },
  {
    namespaces: [
      "http://schemas.microsoft.com/winfx/2006/xaml/presentation",
      "http://schemas.microsoft.com/client/2007",
      "https://github.com/avaloniaui",
    ],
    prose: `
      TextBlock SelectableTextBlock Paragraph Span Bold Italic Underline Hyperlink
      TextBlock.Inlines SelectableTextBlock.Inlines Paragraph.Inlines Span.Inlines Bold.Inlines
      Italic.Inlines Underline.Inlines Hyperlink.Inlines`,
  },
  {
    namespaces: ["1.1", "1.2", "2.0", "2.1", "2.2"].map(
      (version) => `urn:oasis:names:tc:xliff:document:${version}`,
    ),
    roots: "xliff",
    prose: "source target seg-source g mrk pc sub bpt ept ph it note data",
  },
  { namespaces: ["http://www.lisa.org/tmx14"], roots: "tmx", prose: "seg hi sub bpt ept ph it ut" },
  // Android's resources.
  { roots: "resources", prose: "string string-array/item array/item plurals/item" },
  {
    namespaces: ["urn:oasis:names:tc:opendocument:xmlns:text:1.0"],
    prose: "p h a span meta meta-field ruby-base drop-down execute-macro",
  },
  { namespaces: [XSLT], preformatted: "text" },
];
