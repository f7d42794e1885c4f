// The fuzzer's inputs. Each follows from its number alone, so that a finding can be made again.

import { readdirSync, readFileSync, statSync } from "node:fs";
import { extname, join } from "node:path";
import fc from "fast-check";
import { documents, SCRAPS, SEED } from "../support/documents.js";

const LARGEST_SAMPLE = 12_000;
const MOST_SAMPLES = 3000;
const LARGEST_INPUT = 300_000;

const XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';
const OWN = {
  ".xml": fc.sample(documents, { seed: SEED, numRuns: 200 }),
  ".xpath": [
    "//a[@k = 1]/b[last()] | ../c/text()",
    "for $i in 1 to 3, $j in //a return if ($i mod 2) then -$i else map { 'k': [$j, 1.5e0] }?k?*",
    "let $f := function($x as xs:integer*) as item()? { sum($x) } return (1, 2) => $f()",
    "format-date(xs:date('2020-02-29') + xs:yearMonthDuration('P1Y'), '[D1o] [MNn]') || format-number(1, '#,##0.0')",
    "parse-json('{\"a\": [1]}') instance of map(xs:string, array(*)) and 1 cast as xs:byte? eq 1",
  ],
  ".regex": ["(a|b)*c{2,3}[^\\d-[5]]\\p{IsGreek}+?", "^(?:\\i\\c*)(.)\\1$"],
  ".rnc": [
    `default namespace = "u" namespace p = "v" datatypes d = "w"
     start |= element a { attribute k { xsd:int { minInclusive = "1" } - "2" }?, (b* & text), mixed { c } }
     ## A note
     [ p:x = "y" ] b = element p:* - p:z { list { ("x" ~ "y" | token)+ } } div { c = grammar { start = parent b } }`,
  ],
  ".xsd": [
    `<xs:schema ${XS}><xs:element name="a" type="t"><xs:key name="i"><xs:selector xpath=".//b"/><xs:field xpath="@k"/></xs:key></xs:element>
     <xs:complexType name="t"><xs:choice maxOccurs="3"><xs:element name="b" type="s"/><xs:group ref="g"/></xs:choice><xs:attribute name="k" type="s" default="1"/><xs:assert test="@k"/></xs:complexType>
     <xs:group name="g"><xs:sequence><xs:element ref="a" minOccurs="0"/><xs:any namespace="##other"/></xs:sequence></xs:group>
     <xs:simpleType name="s"><xs:restriction base="xs:int"><xs:pattern value="\\d+"/></xs:restriction></xs:simpleType></xs:schema>`,
  ],
  ".rng": [
    `<grammar xmlns="http://relaxng.org/ns/structure/1.0"><start><ref name="a"/></start><define name="a"><element name="a"><interleave>
     <optional><attribute name="k"><data type="token"/></attribute></optional><zeroOrMore><ref name="a"/></zeroOrMore></interleave></element></define></grammar>`,
  ],
  ".sch": [
    `<schema xmlns="http://purl.oclc.org/dsdl/schematron"><pattern><rule abstract="true" id="r"><report test="b">B</report></rule>
     <rule context="a"><extends rule="r"/><let name="v" value="@k"/><assert test="$v">No <name/> <value-of select="$v"/></assert></rule></pattern></schema>`,
  ],
  ".dtd": [
    `<!ENTITY % m "(b|a)*"><!ELEMENT a %m;><![INCLUDE[<!ELEMENT b (#PCDATA|a)*>]]><!ATTLIST a k ID #IMPLIED t (x|y) "x"><!ENTITY e "&#38;#60;">`,
  ],
};

function samplesIn(folders) {
  const samples = Object.fromEntries(Object.keys(OWN).map((ending) => [ending, new Set()]));
  const add = (ending, text) => samples[ending].size < MOST_SAMPLES && samples[ending].add(text);
  for (const folder of folders) {
    for (const name of readdirSync(folder, { recursive: true }).sort()) {
      const [path, ending] = [join(folder, name), extname(name).replace(".xsl", ".xml")];
      if (!samples[ending] || !(statSync(path, { throwIfNoEntry: false })?.size <= LARGEST_SAMPLE))
        continue;
      if (!statSync(path).isFile()) continue;
      const text = readFileSync(path, "utf8");
      add(ending, text);
      for (const [, path] of text.matchAll(/\s(?:select|test)="([^"&$]+)"/g)) add(".xpath", path);
      for (const [, pattern] of text.matchAll(/pattern value="([^"]+)"/g)) add(".regex", pattern);
    }
  }
  return Object.fromEntries(Object.entries(samples).map(([ending, texts]) => [ending, [...texts]]));
}

/** Gives whole numbers below a bound. */
function diceFor(number) {
  let state = Math.imul(number + 1, 0x9e3779b1) ^ SEED;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    const mixed = Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) >>> 0;
    return Math.floor((mixed / 2 ** 32) * bound);
  };
}

const EXTREMES = [
  "0",
  "-1",
  "999",
  "4294967296",
  "9".repeat(30),
  "1e400",
  "unbounded",
  "(",
  ")",
  "{",
  "}",
  "\\",
  "|",
  "*",
  ",",
];
const TOKEN = /<[^<>]*>|[\w:.-]+|\s+|[^]/g;
const WORD = /[\w:.-]+|\s+|[^]/g;

/** Changes whole tags or words. Repeating two of them around a third makes deep nesting. */
function mutate(text, other, roll) {
  const pick = (list) => list[roll(list.length)] ?? "";
  const pattern = roll(2) ? TOKEN : WORD;
  const parts = text.match(pattern) ?? [];
  const at = roll(parts.length);
  const end = at + roll(6);
  const times = pick([2, 3, 30, 30, 1000, 20_000]);
  const repeated = (part = "") => part.repeat(Math.min(times, LARGEST_INPUT / (part.length + 1)));
  const changes = [
    () => parts.splice(at, 1 + roll(3)),
    () => parts.splice(at, roll(2), pick(parts)),
    () => parts.splice(at, 1, pick(parts)),
    () => parts.splice(at, roll(2), pick(other.match(pattern) ?? [])),
    () => parts.splice(at, roll(2), pick([...SCRAPS, ...EXTREMES])),
    () => parts.splice(at, 0, repeated(parts.slice(at, end).join(""))),
    () => {
      const opener = parts.findIndex(
        (part, index) => index >= at && /^(?:[([{]$|<\w[^>]*[^/]>)/.test(part),
      );
      if (opener < 0) return;
      const closer =
        { "(": ")", "[": "]", "{": "}" }[parts[opener]] ??
        `</${/[\w:.-]+/.exec(parts[opener])[0]}>`;
      const close = parts.indexOf(closer, opener);
      const count = repeated(parts[opener] + closer).length / (parts[opener] + closer).length;
      if (close >= 0)
        [parts[opener], parts[close]] = [parts[opener].repeat(count), closer.repeat(count)];
    },
  ];
  pick(changes)();
  return parts.join("").slice(0, LARGEST_INPUT * 2);
}

/** A document of the names that a schema has. */
function instanceOf(schema, roll) {
  const names = [
    ...schema.matchAll(/(?:element name="|element |ELEMENT |context=")([A-Za-z]\w*)/g),
  ].map(([, name]) => name);
  const namespace =
    /(?:targetNamespace=|\bns=|default namespace = )"([^"<&]*)"/.exec(schema)?.[1] ?? "";
  const element = (depth, name = names[roll(names.length)] ?? "a") => {
    const children = Array.from({ length: depth < 3 ? roll(4) : 0 }, () => element(depth + 1));
    const attributes = depth === 0 ? ` xmlns="${namespace}"` : roll(3) ? "" : ' k="1"';
    return `<${name}${attributes}>${children.join("") || ["", "1", "x y"][roll(3)]}</${name}>`;
  };
  return element(0, names[0]);
}

/** `folders` hold further samples. Gives the input with a number, for one of these endings. */
export function inputsFrom(folders) {
  const found = samplesIn(folders);
  return (endings, number) => {
    const roll = diceFor(number);
    const ending = endings[roll(endings.length)];
    const sample = () => {
      const all = found[ending].length > 0 && roll(4) ? found[ending] : OWN[ending];
      return all[roll(all.length)];
    };
    const original = sample();
    let text = original;
    for (let count = 1 + roll(3); count > 0; count--) text = mutate(text, sample(), roll);
    return { ending, original, text, instance: instanceOf(original, roll) };
  };
}
