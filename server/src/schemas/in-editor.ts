// Where the editor looks for a document's files, and what it may read.

import picomatch from "picomatch";
import { URI } from "vscode-uri";
import type { ParsedDocument } from "../host/documents.js";
import type { Context } from "../host/feature.js";
import { limitsOf } from "../host/limits.js";
import { asFolder, canonical, isInside, resolvePath } from "../host/uris.js";
import type { FileAccess } from "./loading/files.js";
import { choicesIn, type Task } from "./job.js";

const LOCAL =
  "To validate, run XML: Bind Schema, or name a local copy in the setting " +
  "xylem.validation.schemas or xylem.validation.catalogs.";

function remoteAdvice({ workspace, platform }: Context): string {
  if (!platform.downloads) return LOCAL;
  return workspace.isTrusted
    ? "The quick fix downloads it."
    : "Nothing is downloaded in Restricted Mode.";
}

export function taskFor(
  context: Context,
  document: Pick<ParsedDocument, "uri" | "settings">,
): Task {
  const { folders } = context.workspace;
  const uri = canonical(document.uri);
  const own = folders
    .filter((each) => isInside(uri, each))
    .sort()
    .at(-1);
  const folder = own ?? folders.at(0);
  const home = folder === undefined ? uri : asFolder(canonical(folder));
  const section = document.settings.section("validation");
  const { path } = URI.parse(uri);
  const paths = own === undefined ? [path] : [path, path.slice(URI.parse(home).path.length)];
  const mapped = Object.entries(section.record("schemas")).find(([pattern]) => {
    const options = { dot: true, basename: !pattern.includes("/") };
    return pattern !== "" && paths.some((each) => picomatch.isMatch(each, pattern, options));
  });
  return {
    ...choicesIn(section),
    limits: limitsOf(document.settings),
    advice: { local: LOCAL, remote: remoteAdvice(context) },
    failures: {},
    // An unsaved document is nowhere yet, so its references start at the workspace folder.
    base: uri.startsWith("untitled:") ? home : uri,
    schema: mapped && { location: resolvePath(mapped[1], home) ?? mapped[1], base: home },
    catalogs: [
      ...section.strings("catalogs").flatMap((each) => resolvePath(each, home) ?? []),
      ...(context.platform.catalogs ?? []),
    ],
  };
}

export function editorAccess({ workspace, documents, platform }: Context): FileAccess {
  return {
    read: (uri, maxBytes) => workspace.readFile(uri, maxBytes),
    list: async (uri) => (uri.startsWith("file:") && platform.disk?.list(uri)) || [],
    openText: (uri) =>
      documents.texts
        .all()
        .find((open) => canonical(open.uri) === uri)
        ?.getText(),
    downloaded: async (url) => platform.downloads?.cached(url),
    confinement: () => (workspace.isTrusted ? undefined : workspace.folders),
    realUri: async (uri) =>
      platform.disk && uri.startsWith("file:") ? canonical(await platform.disk.realUri(uri)) : uri,
  };
}
