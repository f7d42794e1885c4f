// The documents of the benchmark, each with the ordinary questions that one would ask of it.

import { appendFileSync, existsSync, mkdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const CACHE = join(__dirname, "../../.cache/bench");

const REAL = [
  {
    name: "gl.xml",
    path: "/usr/share/khronos-api/gl.xml",
    from: "khronos-api",
    queries: [
      "/registry/commands/command/proto/name",
      "//enum[@name='GL_TEXTURE_2D']/@value",
      "//command[param/ptype='GLenum']/proto/name",
      "//param[last()]/name",
      "//name[contains(., 'Tex')]/..",
      "//type/@name | //feature/@name",
      "//extension[starts-with(@name, 'GL_ARB')][not(require)]/@name",
      "//enums[count(enum) > 100]/enum[1]",
      "//*",
      "count(//@*)",
    ],
  },
  {
    name: "Gio-2.0.gir",
    path: "/usr/share/gir-1.0/Gio-2.0.gir",
    from: "libgirepository1.0-dev",
    namespaces: {
      g: "http://www.gtk.org/introspection/core/1.0",
      c: "http://www.gtk.org/introspection/c/1.0",
    },
    queries: [
      "/g:repository/g:namespace/g:class/@name",
      "//g:method[@name='close']/@c:identifier",
      "//g:class[g:method/@throws]//g:parameter",
      "//g:doc[contains(., 'deprecated')]",
      "//g:parameter[1]/following-sibling::g:parameter[1]",
      "//g:type[@name='gboolean']/ancestor::g:class",
    ],
  },
  {
    name: "CLDR ru.xml",
    path: "/usr/share/unicode/cldr/common/main/ru.xml",
    from: "unicode-cldr-core",
    queries: [
      "//language[@type='de']",
      "//currency[displayName[contains(., 'доллар')]]/@type",
      "//unit/unitPattern[@count='many']/text()",
      "count(//*[not(*)])",
    ],
  },
];

const WORDS = "alder birch cedar elm fir hazel larch maple oak pine rowan willow".split(" ");

function record(index, line) {
  const word = (step) => WORDS[(index * step) % WORDS.length];
  const fields = [
    `<customer>${word(5)} ${word(7)}</customer>`,
    `<total currency="EUR">${(index * 37) % 1000}.50</total>`,
    `<note>Deliver the ${word(1)} saplings ${index % 9 ? "before" : "&amp; stakes by"} noon.</note>`,
  ];
  const status = index % 7 ? "shipped" : "open";
  return `${line(1)}<order id="o${index}" status="${status}">${fields.map((field) => line(2) + field).join("")}${line(1)}</order>`;
}

/** An export of orders, which is made once and kept. */
export function generated(megabytes, isIndented) {
  const name = `${megabytes} MB, ${isIndented ? "indented" : "one line"}`;
  const path = join(CACHE, `${name.replace(/\W+/g, "-")}.xml`);
  if (!existsSync(path)) {
    const line = (depth) => (isIndented ? `\n${"  ".repeat(depth)}` : "");
    const draft = `${path}.tmp`;
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(draft, "<orders>");
    for (let size = 0, index = 0; size < megabytes * 1e6; index += 500) {
      const chunk = Array.from({ length: 500 }, (_, offset) => record(index + offset, line)).join(
        "",
      );
      appendFileSync(draft, chunk);
      size += chunk.length;
    }
    appendFileSync(draft, `${line(0)}</orders>\n`);
    renameSync(draft, path);
  }
  const queries = [
    "//order[@id='o777']/customer",
    "/orders/order[@status='open']/total",
    "count(//order[total > 900])",
    "//note[contains(., 'oak')]",
  ];
  return { name, path, queries };
}

/** A project of small files, a hundred to a folder. */
export function generatedFolder(count) {
  const folder = join(CACHE, `${count}-files`);
  const line = (depth) => `\n${"  ".repeat(depth)}`;
  const files = Array.from({ length: count }, (_, file) => {
    const path = join(`part-${Math.floor(file / 100)}`, `orders-${file}.xml`);
    if (existsSync(join(folder, path))) return path;
    const records = Array.from({ length: 16 }, (_, at) => record(file * 16 + at, line));
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(
      join(folder, path),
      `<?xml version="1.0" encoding="UTF-8"?>\n<orders>${records.join("")}\n</orders>\n`,
    );
    return path;
  });
  return { folder, files };
}

export function realInputs() {
  for (const { path, from } of REAL) {
    if (!existsSync(path)) console.log(`${path} is left out. It is in Debian's ${from}.`);
  }
  return REAL.filter(({ path }) => existsSync(path));
}
