// One contender in a process of its own. It loads a file, and then does the work that it is sent.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";

const [name, path] = process.argv.slice(2);
const text = new TextDecoder().decode(readFileSync(path));

/** A string built from pieces is not whole until something reads it. */
const flat = (printed) => (printed.charCodeAt(printed.length >> 1), printed);

const CONTENDERS = {
  async Xylem() {
    const { parse, evaluate } = await import("../../dist/lib/index.js");
    return {
      parse: () => parse(text),
      countElements: (document) => evaluate("count(//*)", document).items[0],
      format: () => flat(parse(text).toString()),
      query: (document, expression, namespaces) =>
        evaluate(expression, document, { namespaces }).items,
      valueOf: (item) => item.text ?? item.value ?? item,
      nameOf: (node) => (node.type === "ELEMENT" ? node.tag : undefined),
      textOf: (element) => element.text,
      setText: (element, text) => (element.text = text),
    };
  },

  async "libxml2-wasm"() {
    const { XmlDocument, ParseOption } = await import("libxml2-wasm");
    return {
      parse: () => XmlDocument.fromString(text),
      dispose: (document) => document.dispose(),
      countElements: (document) => document.eval("count(//*)"),
      format() {
        const document = XmlDocument.fromString(text, { option: ParseOption.XML_PARSE_NOBLANKS });
        const printed = flat(document.toString({ format: true }));
        document.dispose();
        return printed;
      },
      query: (document, expression, namespaces) => [document.eval(expression, namespaces)].flat(),
      valueOf: (item) => item.content ?? item,
    };
  },

  async slimdom() {
    const { parseXmlDocument } = await import("slimdom");
    return {
      parse: () => parseXmlDocument(text),
      nameOf: (node) => (node.nodeType === 1 ? node.nodeName : undefined),
      textOf: (element) => element.textContent,
      setText: (element, text) => (element.textContent = text),
    };
  },

  async txml() {
    const { parse } = await import("txml");
    const count = (nodes) =>
      nodes.reduce(
        (sum, node) =>
          sum + (node.children ? Number(node.tagName[0] !== "?") + count(node.children) : 0),
        0,
      );
    return {
      parse: () => parse(text, { selfClosingTags: [], noChildNodes: [] }),
      countElements: count,
    };
  },

  async "xml-formatter"() {
    const { default: format } = await import("xml-formatter");
    return { format: () => flat(format(text, { indentation: "  ", collapseContent: true })) };
  },

  async Prettier() {
    const { format } = await import("prettier");
    const plugins = [(await import("@prettier/plugin-xml")).default];
    return {
      format: () => format(text, { parser: "xml", plugins, xmlWhitespaceSensitivity: "preserve" }),
    };
  },

  async xmldom() {
    const { DOMParser } = await import("@xmldom/xmldom");
    const { default: xpath } = await import("xpath");
    return {
      parse: () => new DOMParser().parseFromString(text, "text/xml"),
      countElements: (document) => document.getElementsByTagName("*").length,
      query: (document, expression, namespaces = {}) =>
        [xpath.useNamespaces(namespaces)(expression, document)].flat(),
      valueOf: (item) => item.textContent ?? item,
    };
  },
};

const contender = await CONTENDERS[name]();

function digestOf(items) {
  const hash = createHash("sha1");
  for (const item of items) hash.update(`${contender.valueOf(item)}\0`);
  return `${items.length} items, ${hash.digest("hex")}`;
}

/** The formatters differ in layout and in escapes, so what must agree is the series of start tags. */
function startTagsOf(printed) {
  const hash = createHash("sha1");
  for (const [tag] of printed.matchAll(/<!--[^]*?-->|<!\[CDATA\[[^]*?\]\]>|<[^\s/>!?]+/g)) {
    if (tag[1] !== "!") hash.update(tag);
  }
  return hash.digest("hex");
}

async function timed(work) {
  const start = performance.now();
  const result = await work();
  return [performance.now() - start, result];
}

function heldBytes() {
  // The second collection frees the array buffers that the first has let go.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function walk(node, visit) {
  for (let child = node.firstChild; child; child = child.nextSibling) {
    const name = contender.nameOf(child);
    if (name === undefined) continue;
    visit(child, name);
    walk(child, visit);
  }
}

/** Times a change of each element that `wants` picks, in a new document. */
async function changeEach(wants, change, read) {
  const elements = [];
  walk(contender.parse(), (element) => wants(element) && elements.push(element));
  globalThis.gc();
  const [time] = await timed(() => elements.forEach((each, at) => change(each, `v${at}`)));
  return { time, answer: `${elements.length} ${read(elements.at(-1))}` };
}

const setAttribute = (name, wants) =>
  changeEach(
    wants,
    (element, value) => element.setAttribute(name, value),
    (element) => element.getAttribute(name),
  );

let kept;

const WORK = {
  async parse({ wantsAnswer }) {
    const [time, document] = await timed(contender.parse);
    const answer = wantsAnswer && contender.countElements(document);
    contender.dispose?.(document);
    return { time, answer };
  },

  async format({ wantsAnswer }) {
    const [time, printed] = await timed(contender.format);
    return { time, answer: wantsAnswer && startTagsOf(printed) };
  },

  async query({ wantsAnswer, expression, namespaces }) {
    // Xylem keeps the handles that it has made, so it gets a new document each time to make them again.
    if (!kept || name === "Xylem") kept = contender.parse();
    const [time, items] = await timed(() => contender.query(kept, expression, namespaces));
    return { time, answer: wantsAnswer && digestOf(items) };
  },

  async walk() {
    const document = contender.parse();
    let answer = 0;
    globalThis.gc();
    const [time] = await timed(() => walk(document, (_, name) => (answer += name.length)));
    return { time, answer };
  },

  changeAttribute: () => setAttribute("name", (element) => element.hasAttribute("name")),

  addAttribute: () => setAttribute("added", () => true),

  changeText: () =>
    changeEach(
      ({ firstChild: child }) => child && !child.nextSibling && !contender.nameOf(child),
      contender.setText,
      contender.textOf,
    ),

  memory() {
    contender.parse();
    const before = heldBytes();
    kept = contender.parse();
    return { bytes: heldBytes() - before };
  },
};

process.on("message", async (job) => process.send(await WORK[job.work](job)));
process.send("ready");
