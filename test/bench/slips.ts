// Measures error recovery: makes one small slip at a time in real files, and counts how often that
// gives exactly one error, on the line of the slip. `npm run bench:slips [-- --show] [FOLDER...]`.

import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { parseText } from "#core/parse";
import {
  endNameSpan,
  endTagStart,
  Flag,
  hasEndTag,
  Kind,
  Lines,
  nameSpan,
  startTagEnd,
  valueSpan,
} from "#core/tree";

/** From Debian's docbook-xsl, shared-mime-info, khronos-api, iso-codes, libgirepository1.0-dev and unicode-cldr-core. */
const FOLDERS = [
  "/usr/share/xml/docbook/stylesheet",
  "/usr/share/mime/packages",
  "/usr/share/khronos-api",
  "/usr/share/xml/iso-codes",
  "/usr/share/gir-1.0",
  "/usr/share/unicode/cldr/common/main",
];
const SLIPS_PER_KIND_AND_FOLDER = 150;

let seed = 1;
const below = (limit) => Math.floor(((seed = (seed * 48271) % 2147483647) / 2147483647) * limit);

const cut = (at, length = 1) => ({ at, length, text: "" });

function misspelt(store, { start, end }) {
  const at = start + below(end - start);
  const choice = below(3);
  if (choice === 0 && end - start > 1) return cut(at);
  return { at, length: choice === 1 ? 1 : 0, text: store.source[at] === "q" ? "z" : "q" };
}

const isElement = (store, node) => store.kind(node) === Kind.Element;
const isAttribute = (store, node) => store.kind(node) === Kind.Attribute;

/** Each has the nodes that it fits, and the slip. `blamed` is where the error belongs, if not there. */
const KINDS = {
  "delete an opening quote": [isAttribute, (store, node) => cut(valueSpan(store, node).start - 1)],
  "delete a closing quote": [isAttribute, (store, node) => cut(store.end(node) - 1)],
  "delete a start tag's >": [isElement, (store, node) => cut(startTagEnd(store, node) - 1)],
  "delete an end tag's >": [hasEndTag, (store, node) => cut(store.end(node) - 1)],
  "delete an end tag": [
    hasEndTag,
    (store, node) => {
      const start = endTagStart(store, node);
      return { ...cut(start, store.end(node) - start), blamed: store.start(node) };
    },
  ],
  "misspell an end tag": [hasEndTag, (store, node) => misspelt(store, endNameSpan(store, node))],
  "misspell a start tag": [hasEndTag, (store, node) => misspelt(store, nameSpan(store, node))],
};

function filesUnder(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((name) => /\.(xml|xsl|gir|svg|xsd)$/.test(name))
    .map((name) => join(folder, name))
    .filter((path) => statSync(path).isFile())
    .sort();
}

const parsed = new Map();

/** A random node of a random well-formed file that the slip fits. */
function choose(files, fits) {
  for (;;) {
    const file = files[below(files.length)];
    if (!parsed.has(file)) parsed.set(file, parseText(readFileSync(file, "utf8")));
    const { store, problems } = parsed.get(file);
    for (let tries = 0; problems.length === 0 && tries < 50; tries++) {
      const node = below(store.count);
      if (!store.has(node, Flag.Expanded | Flag.Defaulted) && fits(store, node))
        return { file, store, node };
    }
  }
}

function isFoundOnce(files, [fits, make]) {
  const { file, store, node } = choose(files, fits);
  const { at, length, text, blamed = at } = make(store, node);
  const slipped = store.source.slice(0, at) + text + store.source.slice(at + length);
  const { problems } = parseText(slipped);
  const lineOf = (offset) => new Lines(slipped).positionAt(offset).line + 1;
  const isRight = problems.length === 1 && lineOf(problems[0].start) === lineOf(blamed);
  if (!isRight && process.argv.includes("--show")) {
    console.log(
      `${file}:${lineOf(blamed)}`,
      JSON.stringify(`${slipped.slice(Math.max(at - 70, 0), at)}▸${slipped.slice(at, at + 70)}`),
    );
    for (const { start, message } of problems.slice(0, 3))
      console.log(`    ${lineOf(start)}: ${message}`);
  }
  return isRight;
}

const given = process.argv.slice(2).filter((argument) => argument !== "--show");
const corpora = (given.length > 0 ? given : FOLDERS).filter(existsSync).map(filesUnder);
if (corpora.length === 0) throw new Error("No folder of XML files is there. Name one.");
const share = (found) =>
  `${((100 * found.filter(Boolean).length) / found.length).toFixed(1)}% of ${found.length}`;
const all = Object.entries(KINDS).flatMap(([name, kind]) => {
  const found = corpora.flatMap((files) =>
    Array.from({ length: SLIPS_PER_KIND_AND_FOLDER }, () => isFoundOnce(files, kind)),
  );
  console.log(`| ${name} | ${share(found)} |`);
  return found;
});
console.log(`| all | ${share(all)} |`);
