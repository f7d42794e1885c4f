// What a RELAX NG file in XML syntax may hold.

export const RELAX_NG_LANGUAGE = String.raw`
default namespace rng = "http://relaxng.org/ns/structure/1.0"
namespace local = ""

start = pattern

common =
  ## The namespace of the names without a prefix, here and inside.
  attribute ns { text }?,
  ## Where the datatypes come from, here and inside.
  attribute datatypeLibrary { "" | "http://www.w3.org/2001/XMLSchema-datatypes" | xsd:anyURI { pattern = "[A-Za-z][A-Za-z0-9+.\-]*:[^#]+" } }?,
  attribute * - (rng:* | local:*) { text }*
anything = mixed { element * { attribute * { text }*, anything }* }
notes = common & element * - rng:* { attribute * { text }*, anything }*
patterns = notes & pattern+
name = attribute name { xsd:NCName }
href = attribute href { xsd:anyURI { pattern = "[^#]*" } }
naming = attribute name { xsd:QName } | nameClass

pattern =
  ## An element, and what it holds.
  element element { notes & (naming, pattern+) }
  | ## An attribute. Without a pattern it holds any text.
    element attribute { notes & (naming, pattern?) }
  | ## All of these, in this order.
    element group { patterns }
  | ## All of these, in any order.
    element interleave { patterns }
  | ## One of these.
    element choice { patterns }
  | ## Once, or not at all.
    element optional { patterns }
  | ## Any number of times.
    element zeroOrMore { patterns }
  | ## Once or more.
    element oneOrMore { patterns }
  | ## A text whose words match these patterns.
    element list { patterns }
  | ## These, with any text between them.
    element mixed { patterns }
  | ## A definition of this grammar.
    element ref { notes, name }
  | ## A definition of the grammar around this one.
    element parentRef { notes, name }
  | ## Nothing.
    element empty { notes }
  | ## Any text.
    element text { notes }
  | ## Matches never. Another grammar can add a choice to it.
    element notAllowed { notes }
  | ## Just this value.
    element value { common, attribute type { xsd:NCName }?, text }
  | ## A value of a datatype.
    element data {
      notes & (attribute type { xsd:NCName }, element param { common, name, text }*, element except { patterns }?)
    }
  | ## The pattern in another file.
    element externalRef { notes, href }
  | ## A start, and the definitions that it uses.
    element grammar { notes & component* }

combine =
  ## How several of this name are joined.
  attribute combine { "choice" | "interleave" }?
definition =
  ## What a document may be.
  element start { combine & notes & pattern }
  | ## Names a pattern.
    element define { name & combine & patterns }
replacement = definition | element div { notes & replacement* }
component =
  definition
  | element div { notes & component* }
  | ## Brings in another grammar. The definitions inside replace its own.
    element include { href & notes & replacement* }

nameClasses = notes & nameClass+
nameClass =
  element name { common, xsd:QName }
  | element anyName { notes & element except { nameClasses }? }
  | ## Any name of one namespace.
    element nsName { notes & element except { nameClasses }? }
  | element choice { nameClasses }
`;
