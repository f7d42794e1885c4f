// Everyday XPath 3.1 on gl.xml, against a warm Saxon-HE. `XYLEM_SAXON` names its jar, and it needs a JDK.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "../../scripts/folders.js";
import { median } from "./race.js";
import { figure, geometricMean, printTable } from "./table.js";

const QUERIES = {
  "distinct-values": "distinct-values(//param/ptype)",
  for: "for $c in //commands/command return $c/proto/name || '/' || count($c/param)",
  sort: "sort(//enums/enum/@name ! string())",
  "sort by a key": "sort(//commands/command, (), function($c) { -count($c/param) })/proto/name",
  "string-join": "string-join(//commands/command/proto/name, ',')",
  matches: "//enums/enum[matches(@name, '^GL_.*_(ARB|EXT)$')]/@value",
  "lower-case": "//name[contains(lower-case(.), 'texture')]",
  tokenize: "distinct-values(//extension ! tokenize(@supported, '\\|'))",
  replace: "//enums/enum/replace(@name, '^GL_', '')",
  every: "//commands/command[every $p in param satisfies $p/ptype = 'GLfloat']/proto/name",
  "a join":
    "for $r in //feature[1]//command return //commands/command[proto/name = $r/@name]/count(param)",
  grouping:
    "map:size(map:merge(//param[ptype] ! map { string(ptype): name }, map { 'duplicates': 'combine' }))",
};

/** As in Saxon.java: two seconds to warm up, then the median of half a second. */
function timeOf(run) {
  const once = () => {
    const start = performance.now();
    run();
    return performance.now() - start;
  };
  for (let warm = 0; warm < 2000;) warm += once();
  const times = [];
  for (let all = 0; all < 500; all += times.at(-1)) times.push(once());
  return median(times);
}

export async function compareVersion3(path) {
  const jar = process.env.XYLEM_SAXON;
  if (!jar || !path)
    return void console.log("XPath 3.1 needs gl.xml, and Saxon-HE's jar in XYLEM_SAXON.");
  const args = ["-cp", jar, join(__dirname, "Saxon.java"), path, ...Object.values(QUERIES)];
  const [version, ...theirs] = execFileSync("java", args, { encoding: "utf8" }).trim().split("\n");
  const { evaluate, parse } = await import(pathToFileURL(join(ROOT, "dist/lib/index.js")).href);
  const document = parse(readFileSync(path));
  const rows = Object.entries(QUERIES).map(([name, query], index) => {
    const run = () => evaluate(query, document, { version: "3.1" }).items;
    const [time, ...answer] = theirs[index].split(" ");
    const [first] = run();
    const own = [run().length, String(first.text ?? first.value ?? first).length];
    if (own.join() !== answer.join())
      throw new Error(`${name}: ${own} here, and ${answer} in Saxon.`);
    return { name, ours: timeOf(run), saxon: Number(time) };
  });
  const mean = geometricMean(rows.map(({ ours, saxon }) => saxon / ours));
  printTable(
    "XPath 3.1",
    ["Query", "Xylem, ms", `Saxon-HE ${version}, ms`, "Times as fast"],
    [
      ...rows.map(({ name, ours, saxon }) => [
        name,
        figure(ours),
        figure(saxon),
        figure(saxon / ours),
      ]),
      ["Geometric mean", "", "", figure(mean)],
    ],
  );
}
