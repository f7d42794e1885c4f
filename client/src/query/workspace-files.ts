import ignore, { type Ignore } from "ignore";
import {
  extensions,
  RelativePattern,
  workspace,
  type CancellationToken,
  type Uri,
  type WorkspaceFolder,
} from "vscode";
import { LANGUAGES } from "../host/languages.js";
import { anyOf } from "./globs.js";

/** In a remote window the built-in XML extension runs elsewhere, and its list is out of sight. */
const USUAL_ENDINGS = [".xml", ".xsd", ".xsl", ".xslt", ".svg", ".csproj", ".props", ".xaml"];
/** These have the language `xml`, but hold declarations and no tree. */
const DTD_FILE = /\.(dtd|ent|mod)$/i;

interface Manifest {
  contributes?: { languages?: { id: string; extensions?: string[] }[] };
}

/** The globs of the files that VS Code would open as XML. */
function xmlPatterns(folder: WorkspaceFolder): string[] {
  const endings = extensions.all
    .flatMap(({ packageJSON }) => (packageJSON as Manifest).contributes?.languages ?? [])
    .flatMap((language) => (LANGUAGES.includes(language.id) ? (language.extensions ?? []) : []));
  const associations = workspace.getConfiguration("files", folder).get("associations", {});
  const associated = Object.entries<string>(associations)
    .filter(([, language]) => LANGUAGES.includes(language))
    .map(([pattern]) => (pattern.startsWith("**/") ? pattern : `**/${pattern}`));
  const anyCase = [...USUAL_ENDINGS, ...endings].flatMap((ending) => [
    ending,
    ending.toUpperCase(),
  ]);
  return [...anyCase.map((ending) => `**/*${ending}`), ...associated];
}

/** Tells whether the `.gitignore` files leave a file out. The deepest one that speaks decides. */
async function readIgnoreFiles(files: readonly Uri[]): Promise<(uri: Uri) => boolean> {
  const rules: { folder: string; rules: Ignore }[] = [];
  for (const file of files) {
    const bytes = await workspace.fs.readFile(file).then(undefined, () => new Uint8Array());
    const folder = file.path.slice(0, file.path.lastIndexOf("/") + 1);
    const options = { ignorecase: false, allowRelativePaths: true };
    rules.push({ folder, rules: ignore(options).add(new TextDecoder().decode(bytes)) });
  }
  rules.sort((a, b) => b.folder.length - a.folder.length);
  return ({ path }) => {
    for (const { folder, rules: own } of rules) {
      const verdict = path.startsWith(folder) ? own.test(path.slice(folder.length)) : undefined;
      if (verdict?.ignored || verdict?.unignored) return verdict.ignored;
    }
    return false;
  };
}

async function filesIn(folder: WorkspaceFolder, token: CancellationToken): Promise<Uri[]> {
  const search = workspace.getConfiguration("search", folder);
  const excludes = Object.entries({
    ...workspace.getConfiguration("files", folder).get<object>("exclude"),
    ...search.get<object>("exclude"),
  }).flatMap(([pattern, isOn]) => (isOn === true ? [pattern] : []));
  const exclude = excludes.length > 0 ? anyOf(excludes) : undefined;
  const find = (pattern: string): Thenable<Uri[]> =>
    workspace.findFiles(new RelativePattern(folder, pattern), exclude, undefined, token);
  const [files, ignoreFiles] = await Promise.all([
    find(anyOf(xmlPatterns(folder))),
    search.get("useIgnoreFiles", true) ? find("**/.gitignore") : [],
  ]);
  const isIgnored = await readIgnoreFiles(ignoreFiles);
  return files.filter((uri) => !DTD_FILE.test(uri.path) && !isIgnored(uri));
}

/** The XML files that the Search view would look in, in the order of their paths. */
export async function findXmlFiles(token: CancellationToken): Promise<Uri[]> {
  const folders = workspace.workspaceFolders ?? [];
  const found = await Promise.all(folders.map((folder) => filesIn(folder, token)));
  // One folder of a workspace may lie inside another.
  const distinct = new Map(found.flat().map((uri) => [uri.toString(), uri]));
  return [...distinct.values()].sort((a, b) => a.path.localeCompare(b.path));
}
