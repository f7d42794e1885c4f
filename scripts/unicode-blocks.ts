// `npx tsx scripts/unicode-blocks.ts Blocks.txt` rewrites the table of Unicode blocks. Debian's
// unicode-data package has that file.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./folders.js";

const text = readFileSync(process.argv[2], "utf8");
const rows = [...text.matchAll(/^(\w+)\.\.(\w+); (.+)$/gm)].map(
  ([, first, last, name]) =>
    `    "${name.replaceAll(" ", "")}": [${parseInt(first, 16)}, ${parseInt(last, 16)}]`,
);
const source = `${/Blocks-[\d.]+txt/.exec(text)[0]} of the Unicode Character Database, © Unicode, Inc.`;
writeFileSync(
  join(ROOT, "shared/src/datatypes/regex/blocks.json"),
  `{\n  "source": "${source}",\n  "ranges": {\n${rows.join(",\n")}\n  }\n}\n`,
);
