import { XML_NAMESPACE, XSD } from "#core/tree";
import { SchemaFile } from "./schema-file.js";

/** Stands in for the W3C's xml.xsd, which a great many schemas import by its URL. */
export const XML_NAMESPACE_SCHEMA = new SchemaFile(
  "xylem:/xml.xsd",
  `<schema xmlns="${XSD}" targetNamespace="${XML_NAMESPACE}">
  <attribute name="lang">
    <simpleType>
      <union memberTypes="language">
        <simpleType><restriction base="string"><length value="0"/></restriction></simpleType>
      </union>
    </simpleType>
  </attribute>
  <attribute name="space">
    <simpleType>
      <restriction base="NCName">
        <enumeration value="default"/>
        <enumeration value="preserve"/>
      </restriction>
    </simpleType>
  </attribute>
  <attribute name="base" type="anyURI"/>
  <attribute name="id" type="ID"/>
  <attributeGroup name="specialAttrs">
    <attribute ref="xml:base"/>
    <attribute ref="xml:lang"/>
    <attribute ref="xml:space"/>
    <attribute ref="xml:id"/>
  </attributeGroup>
</schema>`,
);
