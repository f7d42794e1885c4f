import picomatch from "picomatch";

/**
 * Makes a test for paths that start at the glob's folder. As in `.gitignore`, a glob without a slash
 * matches at any depth, and one that matches a folder matches all that is in it.
 */
export function pathMatcher(glob: string): (path: string) => boolean {
  const trimmed = glob.replace(/\/+$/, "");
  const anchored = trimmed.includes("/") ? trimmed.replace(/^\.?\//, "") : `**/${trimmed}`;
  if (trimmed === "") return () => false;
  const matches = picomatch([anchored, `${anchored}/**`], { dot: true, nonegate: true });
  return (path) => matches(path);
}
