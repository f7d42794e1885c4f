import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";

export const ROOT = resolve(__dirname, "..");
export const CACHE = join(ROOT, ".cache");
export const SAMPLES = join(ROOT, "docs/samples");

let scratch;

/** A new folder outside the checkout, which goes when the process ends. */
export function temporaryFolder() {
  if (!scratch) {
    scratch = realpathSync(mkdtempSync(join(tmpdir(), "xylem-")));
    process.on("exit", () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));
  }
  return mkdtempSync(join(scratch, "t"));
}

/** `files` maps relative paths to text, bytes, or an object that is written as JSON. */
export function writeFiles(folder, files) {
  mkdirSync(folder, { recursive: true });
  for (const [name, content] of Object.entries(files)) {
    const isRaw = typeof content === "string" || content instanceof Uint8Array;
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), isRaw ? content : JSON.stringify(content, null, 2));
  }
  return folder;
}
