import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { ROOT } from "../../scripts/folders.js";

/** `parse` from an entry of the built package, bundled for a browser as the global `xylem`. */
export async function bundleOf(entry) {
  const { outputFiles } = await build({
    stdin: { contents: `export { parse } from "${entry}";`, resolveDir: ROOT },
    globalName: "xylem",
    bundle: true,
    minify: true,
    write: false,
  });
  return { code: outputFiles[0].text, gzipped: gzipSync(outputFiles[0].contents).length };
}
