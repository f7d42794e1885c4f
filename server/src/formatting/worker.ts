import { writeFile } from "node:fs/promises";
import { encodeChunks } from "#core/encoding";
import { checkHeapFor } from "#core/node";
import { printChunks, type FormatStyle } from "#core/print";
import { Id, type Limits } from "#core/tree";
import { readFromDisk } from "../host/node-disk.js";
import { parseBytes } from "../host/parse-file.js";
import { serveJobs } from "../host/serve-jobs.js";
import { obstacleIn, verbatimRoot } from "./obstacles.js";

export interface FormatJob {
  readonly uri: string;
  /** The path of the empty file to fill. */
  readonly draft: string;
  readonly indent: number;
  readonly style: FormatStyle;
  readonly limits: Limits;
}

/** Roughly the share of the time that reading and parsing take. */
const PARSED = 0.4;

serveJobs(async ({ uri, draft, indent, style, limits }: FormatJob, report) => {
  const bytes = await readFromDisk(uri, limits.fileBytes);
  checkHeapFor(bytes);
  const parsed = parseBytes(uri, bytes, limits);
  const { store } = parsed;
  const reason = obstacleIn(parsed) ?? verbatimRoot(store, style);
  if (reason) throw new Error(reason);
  let reported = 0;
  const chunks = printChunks(store, Id.Document, indent, style, (offset) => {
    const share = PARSED + ((1 - PARSED) * offset) / store.source.length;
    if (share - reported >= 0.01) report((reported = share));
  });
  // Without the right to create it, a cancelled job cannot bring back a draft that is removed.
  await writeFile(draft, encodeChunks(chunks, parsed.storage), { flag: "r+" });
  return null;
});
