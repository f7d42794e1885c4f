// https://www.rfc-editor.org/rfc/rfc3986#section-5. `URL` will not do: it rewrites what it is given.

const PARTS = /^(?:([^:/?#]*):)?(?:\/\/([^/?#]*))?([^?#]*)(\?[^#]*)?(#.*)?$/s;

type Parts = [
  scheme?: string,
  authority?: string,
  path?: string,
  query?: string,
  fragment?: string,
];

function partsOf(uri: string): Parts {
  return (PARTS.exec(uri) ?? []).slice(1) as Parts;
}

export function isUriReference(uri: string): boolean {
  const [scheme = "a"] = partsOf(uri);
  return /^[a-z][a-z\d+.-]*$/i.test(scheme) && !/%(?![\da-f]{2})|#.*#/is.test(uri);
}

export function isAbsolute(uri: string): boolean {
  return partsOf(uri)[0] !== undefined;
}

function withoutDots(path: string): string {
  const kept: string[] = [];
  const segments = path.split("/");
  for (const segment of segments) {
    if (segment === ".." && kept.length > Number(path.startsWith("/"))) kept.pop();
    else if (segment !== "." && segment !== "..") kept.push(segment);
  }
  return kept.join("/") + (/(?:^|\/)\.\.?$/.test(path) ? "/" : "");
}

export function resolveUri(reference: string, base: string): string {
  const [ownScheme, ownAuthority, own = "", ownQuery, fragment = ""] = partsOf(reference);
  if (ownScheme !== undefined) return reference;
  const [scheme, baseAuthority, basePath = "", baseQuery] = partsOf(base);
  const authority = ownAuthority ?? baseAuthority;
  const isOwn = ownAuthority !== undefined || own.startsWith("/");
  const folder = basePath === "" && authority !== undefined ? "/" : basePath.replace(/[^/]*$/, "");
  const path = isOwn ? withoutDots(own) : own === "" ? basePath : withoutDots(folder + own);
  const query = ownQuery ?? (isOwn || own !== "" ? "" : (baseQuery ?? ""));
  const head =
    (scheme === undefined ? "" : `${scheme}:`) + (authority === undefined ? "" : `//${authority}`);
  return head + path + query + fragment;
}
