import { XML_NAMESPACE, XSD, XSI } from "#core/tree";
import { SchemaFile } from "../files/schema-file.js";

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

/** For a schema that refers to these attributes, so as to require one of them. */
export const XSI_SCHEMA = new SchemaFile(
  "xylem:/xsi.xsd",
  `<schema xmlns="${XSD}" targetNamespace="${XSI}">
  <attribute name="type" type="QName"/>
  <attribute name="nil" type="boolean"/>
  <attribute name="schemaLocation"/>
  <attribute name="noNamespaceSchemaLocation" type="anyURI"/>
</schema>`,
);
