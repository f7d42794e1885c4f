import type * as Fontoxpath from "fontoxpath";

/**
 * Evaluation is synchronous, so `import()` will not do. The bundler turns this `require` into a
 * module that runs on first use.
 */
export function loadFontoxpath(): typeof Fontoxpath {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return require("fontoxpath") as typeof Fontoxpath;
}
