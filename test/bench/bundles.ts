// What a page that only parses has to download.

import { bundleOf } from "../support/bundle.js";
import { figure, printTable } from "./table.js";

export async function measureBundles() {
  const rows = [];
  for (const entry of ["xylem-xml", "xylem-xml/lite"])
    rows.push([entry, figure((await bundleOf(entry)).gzipped / 1000)]);
  printTable("A browser bundle", ["Entry", "Minified and gzipped, kB"], rows);
}
