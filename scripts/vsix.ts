import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import manifest from "../package.json";
import { ROOT, temporaryFolder, writeFiles } from "./folders.js";
import { run } from "./programs.js";

const vsce = (cwd, ...args) =>
  run(process.execPath, [join(ROOT, "node_modules/@vscode/vsce/vsce"), ...args], { cwd });

/** What .vscodeignore lets into the .vsix. */
export function vsixFiles() {
  return vsce(ROOT, "ls", "--no-dependencies").trim().split(/\r?\n/);
}

/**
 * An extension's page cannot follow a relative link, and there is no repository for vsce to point
 * them at. So pictures go into the text, and other relative links become their labels.
 */
export function standAlone(markdown) {
  return markdown.replace(/(!?)\[([^[\]]*)\]\((?!#|\w+:)([^()\s]+)\)/g, (_, mark, label, path) => {
    if (!mark || !existsSync(join(ROOT, path))) return label;
    return `![${label}](data:image/png;base64,${readFileSync(join(ROOT, path), "base64")})`;
  });
}

/** Packs the built extension into `folder`, and gives the file's path. */
export function packVsix(folder) {
  const stage = temporaryFolder();
  for (const file of [...vsixFiles(), ".vscodeignore"]) cpSync(join(ROOT, file), join(stage, file));
  const readme = join(ROOT, "README.md");
  if (existsSync(readme))
    writeFiles(stage, { "README.md": standAlone(readFileSync(readme, "utf8")) });
  const path = join(folder, `${manifest.name}-${manifest.version}.vsix`);
  const flags = ["--no-dependencies", "--allow-missing-repository", "--no-rewrite-relative-links"];
  vsce(stage, "package", ...flags, "--out", path);
  return path;
}
