import { resolveLocation, SCHEME } from "../../host/uris.js";

const WEB = /^https?:/i;

/** The URI that a reference written in a document leads to, if there is one that is safe to open. */
export function linkTarget(written: string, base: string): string | undefined {
  const reference = written.trim();
  if (reference === "" || reference.startsWith("#")) return undefined;
  if (WEB.test(reference)) return reference;
  if (SCHEME.test(reference)) {
    // Any other scheme could run something: `command:` does in VS Code.
    return /^file:/i.test(reference) ? resolveLocation(reference, base) : undefined;
  }
  if (WEB.test(base))
    return URL.canParse(reference, base) ? new URL(reference, base).href : undefined;
  const target = resolveLocation(reference, base);
  // An untitled document lies in no folder.
  return target?.startsWith("untitled:") ? undefined : target;
}
