// What an ISO Schematron file may hold. It is as lenient about order as the tools in use are.

export const SCHEMATRON_LANGUAGE = String.raw`
default namespace sch = "http://purl.oclc.org/dsdl/schematron"
namespace local = ""

start = schema | pattern | rule | phase | diagnostics | check | let | ns | library

anything = mixed { element * { attribute * { text }*, anything }* }
foreign = attribute * - (sch:* | local:*) { text }* & element * - sch:* { attribute * { text }*, anything }*
id = attribute id { text }
rich = attribute icon { text }? & attribute see { text }? & attribute fpi { text }?
rated =
  ## How grave a failure is, such as "warning".
  attribute role { "fatal" | "error" | "warning" | "info" | text }?
  & attribute flag { text }? & attribute severity { text }?
  & ## The node to blame, in place of the context.
    attribute subject { text }?
abstract = attribute abstract { "true" | "false" }?
common =
  foreign & rich & id?
  & (## Puts the element of another file here.
     element include { foreign & attribute href { text } }
     | element title { words } | element p { id? & attribute class { text }? & rich & words })*

schema =
  ## Rules that a document must keep.
  element schema {
    common
    & ## The language of the tests.
      attribute queryBinding { "xslt" | "xslt2" | "xslt3" | text }?
    & attribute defaultPhase { text }? & attribute schemaVersion { text }? & attribute schematronEdition { text }?
    & parts
  }
library = element library { common & parts }
parts =
  (ns | let | param | phase | pattern | diagnostics | extends
   | element rules | abstract-rules { common & (rule | let)* }
   | element properties { common & element property { id & attribute role { text }? & attribute scheme { text }? & words }* })*
ns =
  ## Binds a prefix for the tests.
  element ns { foreign & attribute prefix { xsd:NCName } & attribute uri { text } }
let =
  ## A variable.
  element let { attribute name { text } & attribute value { text }? & attribute as { text }? & foreign & text }
param = element param { foreign & attribute name { text } & attribute value { text }? }
phase =
  ## A choice of patterns to run.
  element phase { common & attribute from { text }? & attribute when { text }? & (let | element active { attribute pattern { text } & words })* }
pattern =
  ## Rules, of which each node gets the first that matches it.
  element pattern | \group {
    common & abstract & attribute name { text }? & attribute role { text }? & attribute documents { text }?
    & ## The abstract pattern that this one fills in.
      attribute is-a { text }?
    & (let | param | rule | ns)*
  }
rule =
  ## Tests for the nodes that the context matches.
  element rule { common & rated & abstract & attribute context { text }? & attribute visit-each { text }? & (let | check | extends)* }
extends =
  ## Takes over the tests of an abstract rule.
  element extends { foreign & (attribute rule { text } | attribute href { text }) }
checkBody = attribute test { text } & id? & rich & rated & attribute diagnostics { text }? & attribute properties { text }? & words
check =
  ## Gives its message if the test is false.
  element assert { checkBody }
  | ## Gives its message if the test is true.
    element report { checkBody }
diagnostics = element diagnostics { common & element diagnostic { id & rich & attribute role { text }? & words }* }
words =
  text & foreign
  & (## The value of an expression.
     element value-of { foreign & attribute select { text } }
     | ## The name of the node.
       element name { foreign & attribute path { text }? }
     | element emph { words } | element dir { attribute value { "ltr" | "rtl" }? & words }
     | element span { attribute class { text }? & words })*
`;
