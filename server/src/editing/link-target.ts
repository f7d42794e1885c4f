import { URI, Utils } from "vscode-uri";

/** Any other scheme could run something: `command:` does in VS Code. */
const SAFE_SCHEMES = ["file", "http", "https"];

function decoded(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    // A bare `%` is part of the name.
    return path;
  }
}

/** The URI that a reference written in a document leads to, if it is safe to open. */
export function linkTarget(reference: string, base: string): string | undefined {
  // People write Windows paths where a URI is due.
  const written = reference.trim().replaceAll("\\", "/");
  if (/^[a-z]:\//i.test(written)) return URI.file(written).toString();
  const from = URI.parse(base);
  const isWeb = from.scheme === "http" || from.scheme === "https";
  const scheme = /^([a-z][a-z\d+.-]*):/i.exec(written)?.[1].toLowerCase();
  if (scheme !== undefined) return SAFE_SCHEMES.includes(scheme) ? written : undefined;
  if (isWeb) return URL.canParse(written, base) ? new URL(written, base).href : undefined;
  const path = decoded(written.replace(/[?#].*/s, ""));
  // An untitled document lies in no folder.
  if (path === "" || !from.path.startsWith("/")) return undefined;
  if (path.startsWith("//")) return path[2] === "/" ? undefined : URI.file(path).toString();
  const folder = from.path.endsWith("/") ? from : Utils.dirname(from);
  // On Windows, the root is that of the document's drive.
  const root = path.startsWith("/") ? (/^\/[a-z]:/i.exec(from.path)?.[0] ?? "") : "";
  const target = Utils.resolvePath(folder.with({ query: "", fragment: "" }), root + path);
  // As a base, a folder must keep its slash.
  return (path.endsWith("/") ? Utils.joinPath(target, "/") : target).toString();
}
