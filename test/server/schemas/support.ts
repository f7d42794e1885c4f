import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { parseText } from "#core/parse";
import { Validation } from "../../../server/src/cli/validation.js";
import { Section } from "../../../server/src/host/section.js";
import { assertMarked } from "../../shared/schema/support.js";

export { xsd, XSI } from "../../shared/schema/support.js";

/** Gives the surrounding `describe` a function that writes files into a new temporary folder. */
export function useFolders() {
  let top;
  before(() => (top = realpathSync(mkdtempSync(join(tmpdir(), "xylem-schemas-")))));
  after(() => rmSync(top, { recursive: true }));
  return (files = {}) => {
    const folder = mkdtempSync(join(top, "case-"));
    const path = (name) => join(folder, name);
    const write = (name, content) => {
      mkdirSync(dirname(path(name)), { recursive: true });
      writeFileSync(path(name), content);
    };
    for (const [name, content] of Object.entries(files)) write(name, content);
    return { path, write, uri: (name) => pathToFileURL(path(name)).href };
  };
}

/** As the command does it. `validation` is that section of the settings. */
export async function problemsOf(
  uri,
  text,
  validation = {},
  timeLimit = 60,
  by = new Validation(),
) {
  const input = { uri, ...parseText(text), settings: new Section({ validation }) };
  return (await by.check(input, timeLimit)).problems;
}

/** Gives the surrounding `describe` a `check(marked, files, ...expected)` with files on disk. */
export function useCheck() {
  const folderWith = useFolders();
  return async (marked, { options, ...files }, ...expected) => {
    const folder = folderWith(files);
    const problems = await problemsOf(
      folder.uri("document.xml"),
      marked.replace(/[«»]/g, ""),
      options?.(folder),
    );
    assertMarked(problems, marked, expected);
  };
}
