import { decodeBytes } from "#core/encoding";
import { parseText } from "#core/parse";
import type { Resources } from "#core/xpath/model";

type Content = string | Uint8Array;

/** What a query may read, from the resolver of a library's caller. */
export function resourcesOf(
  resolver: (uri: string) => Content | readonly string[] | undefined,
): Resources {
  const text = (uri: string): Content | { refusal: string } => {
    const found = resolver(uri);
    return typeof found === "string" || ArrayBuffer.isView(found)
      ? found
      : { refusal: "The resolver has no such file." };
  };
  return {
    text,
    list(uri) {
      const found = resolver(uri);
      return Array.isArray(found)
        ? (found as string[])
        : { refusal: "The resolver has no such collection." };
    },
    document(uri) {
      const content = text(uri);
      if (typeof content === "object" && "refusal" in content) return content;
      const decoded =
        typeof content === "string" ? { text: content, problems: [] } : decodeBytes(content);
      const { store, problems } = parseText(decoded.text);
      const [problem] = [...decoded.problems, ...problems];
      return problem ? { refusal: problem.message } : store;
    },
  };
}
