// What an XSD file may hold, for its errors and for completion. What it must mean is in `xsd/`.

export const XSD_LANGUAGE = String.raw`
default namespace xs = "http://www.w3.org/2001/XMLSchema"
namespace local = ""

start =
  ## A schema: the declarations of one namespace.
  element schema {
    common,
    ## The namespace that this schema declares things in.
    attribute targetNamespace { xsd:anyURI { minLength = "1" } }?,
    attribute version { text }?,
    ## Whether local elements are in the target namespace.
    attribute elementFormDefault { form }?,
    ## Whether local attributes are in the target namespace.
    attribute attributeFormDefault { form }?,
    attribute blockDefault { blocks }?,
    attribute finalDefault { finals }?,
    ## An attribute group that every complex type gets.
    attribute defaultAttributes { xsd:QName }?,
    xpathDefault,
    (link | annotation)*,
    (defaultOpenContent, annotation*)?,
    (declaration, annotation*)*
  }

foreign = attribute * - (xs:* | local:*) { text }*
common = attribute id { xsd:ID }?, foreign
annotated = common, annotation?
anything = mixed { element * { attribute * { text }*, anything }* }
annotation =
  ## Notes for people and for programs.
  element annotation {
    common,
    (## A description for people. Editors show it in hovers.
     element documentation { attribute source { text }?, attribute xml:lang { xsd:language }?, attribute * - (xs:* | local:* | xml:lang) { text }*, anything }
     | ## Data for programs, such as rules in Schematron.
       element appinfo { attribute source { text }?, foreign, anything })*
  }

form = "qualified" | "unqualified"
derivations = "#all" | list { ("extension" | "restriction")* }
blocks = "#all" | list { ("extension" | "restriction" | "substitution")* }
finals = "#all" | list { ("extension" | "restriction" | "list" | "union")* }
name = attribute name { xsd:NCName }
ref = attribute ref { xsd:QName }
base = attribute base { xsd:QName }
location = attribute schemaLocation { text }
xpathDefault = attribute xpathDefaultNamespace { text }?
preset =
  (## The value if none is given.
   attribute default { text }
   | ## The only value that is allowed.
     attribute fixed { text })?
placement = (attribute form { form } | attribute targetNamespace { text })?
counts =
  ## How often it must occur. The default is 1.
  attribute minOccurs { xsd:nonNegativeInteger }?,
  ## How often it may occur. The default is 1.
  attribute maxOccurs { xsd:nonNegativeInteger | "unbounded" }?

link =
  ## Brings in another file of the same namespace.
  element include { annotated, location }
  | ## Makes the declarations of another namespace usable.
    element import { annotated, attribute namespace { xsd:anyURI { minLength = "1" } }?, location? }
  | ## Includes a file, and extends or restricts some of its types and groups.
    element redefine { common, location, (annotation | redefinable)* }
  | ## Includes a file, and replaces some of its declarations.
    element override { common, location, (annotation | declaration)* }

redefinable =
  ## A named type of text.
  element simpleType { annotated, name, attribute final { finals }?, simpleBody }
  | ## A named type with attributes or child elements.
    element complexType {
      annotated, name,
      attribute abstract { xsd:boolean }?,
      attribute final { derivations }?,
      attribute block { derivations }?,
      complexBody
    }
  | ## A part of a content model that types can share.
    element group {
      annotated, name,
      (element sequence { annotated, particle* } | element choice { annotated, particle* } | element all { annotated, member* })
    }
  | ## Attributes that types can share.
    element attributeGroup { annotated, name, attributes }

declaration =
  redefinable
  | ## An element that can be a root, or be referred to.
    element element {
      elementBody,
      ## The elements that this one may stand in for.
      attribute substitutionGroup { list { xsd:QName* } }?,
      attribute abstract { xsd:boolean }?,
      attribute final { derivations }?
    }
  | ## An attribute that can be referred to.
    element attribute { attributeBody }
  | element notation { annotated, name, attribute public { text }?, attribute system { text }? }

typing = (attribute type { xsd:QName } | localSimpleType | localComplexType)?
elementBody =
  annotated, name, preset,
  ## Whether it may be empty with xsi:nil="true".
  attribute nillable { xsd:boolean }?,
  attribute block { blocks }?,
  typing,
  ## Gives the element another type if a test on its attributes holds.
  element alternative { annotated, attribute test { text }?, xpathDefault, typing }*,
  constraint*
attributeBody =
  annotated, name, preset, attribute inheritable { xsd:boolean }?, (attribute type { xsd:QName } | localSimpleType)?

constraint =
  ## Each selected element has these fields, and no two have the same.
  element key { annotated, (ref | (name, paths)) }
  | ## No two selected elements have the same fields.
    element unique { annotated, (ref | (name, paths)) }
  | ## The fields of each selected element are those of a key.
    element keyref { annotated, (ref | (name, attribute refer { xsd:QName }, paths)) }
path = annotated, attribute xpath { text }, xpathDefault
paths = element selector { path }, element field { path }+

localComplexType =
  ## A type with attributes or child elements, for this place only.
  element complexType { annotated, complexBody }
mixing =
  ## Whether text may stand between the children.
  attribute mixed { xsd:boolean }?
complexBody =
  mixing, attribute defaultAttributesApply { xsd:boolean }?,
  (## Text with attributes.
   element simpleContent {
     annotated,
     (element extension { annotated, base, attributes, assert* }
      | element restriction { annotated, base, localSimpleType?, facet*, attributes, assert* })
   }
   | ## Builds on another complex type.
     element complexContent {
       annotated, mixing,
       (## Adds to the base type.
        element extension { annotated, base, content }
        | ## Says anew what is allowed, which the base type must allow too.
          element restriction { annotated, base, content })
     }
   | content)
content = openContent?, (model | all)?, attributes, assert*
assert =
  ## A condition in XPath on the element.
  element assert { annotated, attribute test { text }, xpathDefault }
openWildcard = element any { wildcard, elementNames }
openContent =
  ## Allows further elements between the declared ones, or after them.
  element openContent {
    annotated, (attribute mode { "none" } | (attribute mode { "interleave" | "suffix" }?, openWildcard))
  }
defaultOpenContent =
  element defaultOpenContent {
    annotated, attribute appliesToEmpty { xsd:boolean }?, attribute mode { "interleave" | "suffix" }?, openWildcard
  }

groupUse = element group { annotated, ref, counts }
model =
  ## All of these, in this order.
  element sequence { annotated, counts, particle* }
  | ## One of these.
    element choice { annotated, counts, particle* }
  | groupUse
all =
  ## All of these, in any order.
  element all { annotated, attribute minOccurs { "0" | "1" }?, attribute maxOccurs { "0" | "1" }?, member* }
leaf =
  ## A child element.
  element element { counts, ((annotated, ref) | (elementBody, placement)) }
  | ## An element that this schema need not name.
    element any { wildcard, elementNames, counts }
particle = leaf | model
member = leaf | groupUse

namespaces = list { ("##targetNamespace" | "##local" | xsd:token { pattern = "#?|#?[^#].*" })* }
wildcard =
  annotated,
  (attribute namespace { "##any" | "##other" | namespaces } | attribute notNamespace { namespaces })?,
  ## Whether what it matches must be declared, is checked if it is, or is never checked.
  attribute processContents { "strict" | "lax" | "skip" }?
elementNames = attribute notQName { list { (xsd:QName | "##defined" | "##definedSibling")* } }?

attributes =
  (## An attribute of the element.
   element attribute {
     attribute use { "optional" | "required" | "prohibited" }?,
     ((annotated, ref, preset, attribute inheritable { xsd:boolean }?) | (attributeBody, placement))
   }
   | element attributeGroup { annotated, ref })*,
  ## Allows attributes that this schema need not name.
  element anyAttribute { wildcard, attribute notQName { list { (xsd:QName | "##defined")* } }? }?

localSimpleType =
  ## A type of text, for this place only.
  element simpleType { annotated, simpleBody }
simpleBody =
  ## Narrows another simple type.
  element restriction { annotated, (base | localSimpleType), facet* }
  | ## Values with spaces between them.
    element list { annotated, (attribute itemType { xsd:QName } | localSimpleType) }
  | ## A value of any of several types.
    element union { annotated, attribute memberTypes { list { xsd:QName* } }?, localSimpleType* }
fixable = annotated, attribute fixed { xsd:boolean }?
bound = fixable, attribute value { text }
size = fixable, attribute value { xsd:nonNegativeInteger }
facet =
  ## One of the allowed values.
  element enumeration { annotated, attribute value { text } }
  | ## A regular expression that the whole value matches.
    element pattern { annotated, attribute value { text } }
  | element length { size } | element minLength { size } | element maxLength { size }
  | element minInclusive { bound } | element maxInclusive { bound }
  | element minExclusive { bound } | element maxExclusive { bound }
  | element totalDigits { fixable, attribute value { xsd:positiveInteger } }
  | element fractionDigits { size }
  | element whiteSpace { fixable, attribute value { "preserve" | "replace" | "collapse" } }
  | element explicitTimezone { fixable, attribute value { "required" | "prohibited" | "optional" } }
  | ## A condition in XPath on $value.
    element assertion { annotated, attribute test { text }, xpathDefault }
`;
