// `xylem check` from start to end, in each schema language, beside native xmllint.

import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "../../scripts/folders.js";
import { generated } from "./inputs.js";
import { median } from "./race.js";
import { figure, printTable } from "./table.js";

const RUNS = 5;

const restricted = (base, facets) =>
  `<simpleType><restriction base="${base}">${facets}</restriction></simpleType>`;

const SCHEMAS = {
  XSD: {
    file: "orders.xsd",
    peer: "--schema",
    text: `<schema xmlns="http://www.w3.org/2001/XMLSchema">
      <element name="orders"><complexType><sequence>
        <element name="order" maxOccurs="unbounded"><complexType>
          <sequence>
            <element name="customer">${restricted("string", '<maxLength value="80"/>')}</element>
            <element name="total"><complexType><simpleContent><extension base="decimal">
              <attribute name="currency" use="required">${restricted("token", '<pattern value="[A-Z]{3}"/>')}</attribute>
            </extension></simpleContent></complexType></element>
            <element name="note" type="string" minOccurs="0"/>
          </sequence>
          <attribute name="id" type="NCName" use="required"/>
          <attribute name="status">${restricted("token", '<enumeration value="open"/><enumeration value="shipped"/>')}</attribute>
        </complexType></element>
      </sequence></complexType></element>
    </schema>`,
  },
  DTD: {
    file: "orders.dtd",
    peer: "--dtdvalid",
    text: `<!ELEMENT orders (order+)><!ELEMENT order (customer, total, note?)>
      <!ELEMENT customer (#PCDATA)><!ELEMENT total (#PCDATA)><!ELEMENT note (#PCDATA)>
      <!ATTLIST order id ID #REQUIRED status (open | shipped) #IMPLIED>
      <!ATTLIST total currency NMTOKEN #REQUIRED>`,
  },
  "RELAX NG": {
    file: "orders.rnc",
    text: `element orders { element order {
      attribute id { xsd:NCName }, attribute status { "open" | "shipped" }?,
      element customer { xsd:string { maxLength = "80" } },
      element total { attribute currency { xsd:token { pattern = "[A-Z]{3}" } }, xsd:decimal },
      element note { text }?
    }+ }`,
  },
  Schematron: {
    file: "orders.sch",
    text: `<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2"><pattern>
      <rule context="order">
        <assert test="total >= 0">A total is never negative.</assert>
        <assert test="count(//order[@id = current()/@id]) = 1">An id is used once.</assert>
      </rule>
    </pattern></schema>`,
  },
};

/** In milliseconds, or `undefined` if the program is not installed. */
function timeOf(program, args) {
  const times = [];
  for (let run = 0; run < RUNS; run++) {
    const start = performance.now();
    const { status, error, stdout, stderr } = spawnSync(program, args, { encoding: "utf8" });
    if (error) return undefined;
    if (status !== 0) throw new Error(`${args.join(" ")}: ${(stdout + stderr).slice(0, 500)}`);
    times.push(performance.now() - start);
  }
  return median(times);
}

export function measureValidation() {
  const inputs = [5, 15, 45].map((size) => generated(size, true).path);
  const rows = Object.entries(SCHEMAS).map(([language, { file, text, peer }]) => {
    const schema = join(dirname(inputs[0]), file);
    writeFileSync(schema, text);
    const check = [join(ROOT, "dist/cli.js"), "check", "--schema", schema];
    const times = inputs.map((input) => timeOf(process.execPath, [...check, input]));
    const native = peer && timeOf("xmllint", ["--noout", peer, schema, inputs.at(-1)]);
    const against = native ? [figure(native), figure(native / times.at(-1))] : ["", ""];
    return [language, ...times.map(figure), ...against];
  });
  const head = ["Schema", "5 MB, ms", "15 MB", "45 MB", "xmllint at 45 MB", "Times as fast"];
  printTable("Validation", head, rows);
}
