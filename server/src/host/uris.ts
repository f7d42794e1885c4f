import { URI, Utils } from "vscode-uri";

const WINDOWS_PATH = /^[a-z]:\//i;
/** A single letter is a Windows drive. */
export const SCHEME = /^[a-z][a-z0-9+.-]+:/i;

export function isOnTheWeb(uri: string): boolean {
  return /^https?:/i.test(uri);
}

/** One spelling for each URI, with every `..` resolved. */
export function canonical(uri: string): string {
  if (isOnTheWeb(uri) && URL.canParse(uri)) return new URL(uri).href.replace(/#.*/s, "");
  const parsed = URI.parse(uri.replace(/^file:\/\/localhost\//i, "file:///"));
  // Some only show once escapes are decoded, as in `..%2F` and `..%5C`.
  const path = parsed.path.replaceAll("\\", "/");
  return path.startsWith("/")
    ? Utils.joinPath(parsed.with({ path })).toString()
    : parsed.toString();
}

/** The URI that a path or a URL stands for at `base`, or `undefined` if it is malformed. */
export function resolveLocation(location: string, base: string): string | undefined {
  const path = location.trim().replaceAll("\\", "/").replace(/#.*/s, "");
  try {
    if (WINDOWS_PATH.test(path)) return canonical(`file:///${path}`);
    if (isOnTheWeb(SCHEME.test(path) ? path : base) && (isOnTheWeb(path) || !SCHEME.test(path)))
      return new URL(path, isOnTheWeb(path) ? undefined : base).href;
    if (SCHEME.test(path)) return canonical(path);
    const from = URI.parse(base);
    if (path.startsWith("//")) return canonical(`${from.scheme}:${path}`);
    const drive = /^\/[a-z]:/i.exec(from.path)?.[0] ?? "";
    const folder = path.startsWith("/") ? drive : from.path.replace(/[^/]*$/, "");
    const ending = /(^|\/)\.\.?$/.test(path) ? "/" : "";
    const joined = folder + path.replace(/(%[0-9a-f]{2})+/gi, decodeURIComponent) + ending;
    return canonical(from.with({ path: joined, query: "", fragment: "" }).toString());
  } catch {
    return undefined;
  }
}

/** The same for what a setting holds: a URL, or else a path, in which `#` and `?` are plain. */
export function resolvePath(path: string, base: string): string | undefined {
  return resolveLocation(
    SCHEME.test(path) ? path : path.replace(/[#?]/g, encodeURIComponent),
    base,
  );
}

/** The URI of a folder as a base for the paths in it. */
export function asFolder(uri: string): string {
  return uri.endsWith("/") ? uri : `${uri}/`;
}

export function isInside(uri: string, folder: string): boolean {
  return uri.startsWith(asFolder(canonical(folder)));
}

/**
 * Whether reading `uri` stays off the network: it is on this disk, or in the file system that
 * `home` is in. A `file:` URI with a host is a network share on Windows.
 */
export function isLocal(uri: string, home: string): boolean {
  const { scheme, authority } = URI.parse(uri);
  if (scheme === "file" && authority === "") return true;
  const own = URI.parse(home);
  return scheme === own.scheme && authority === own.authority && !/^(https?|ftp)$/.test(scheme);
}

export function fileNameOf(uri: string): string {
  return Utils.basename(URI.parse(uri));
}

/** How the file at `from` best refers to `uri`: by a relative path if there is one. */
export function referenceTo(uri: string, from: string): string {
  const [target, source] = [uri, from].map((each) => canonical(each).split("/"));
  // Scheme, nothing, authority and the first folder, which on Windows is the drive.
  const isDrive = /^[a-z]%3A$/i.test(target[3] ?? "");
  const fixed = isDrive ? 4 : 3;
  let shared = 0;
  while (shared < source.length - 1 && target[shared] === source[shared]) shared++;
  if (shared < fixed) return target.join("/");
  return "../".repeat(source.length - 1 - shared) + target.slice(shared).join("/");
}
