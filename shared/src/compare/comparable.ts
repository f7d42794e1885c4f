// Documents written so that a line-by-line comparison shows only what differs in content. They are
// for reading: each namespace has one prefix in all of them, and is not declared.

import { encodeSpecialChars } from "#core/dom";
import { Kind, namespaceOf, type Store } from "#core/tree";
import { partsOf, type Part } from "./parts.js";

/** As the last document has them, unless two namespaces would share one. */
function prefixesOf(stores: readonly Store[]): Map<string, string> {
  const prefixes = new Map<string, string>();
  for (const store of stores.toReversed()) {
    for (let node = 0; node < store.count; node++) {
      const own = [Kind.Element, Kind.Attribute].includes(store.kind(node))
        ? store.names.prefixText(store.nameId(node))
        : "xmlns";
      const isPlain = own === "xmlns" || (own === "" && store.kind(node) === Kind.Attribute);
      const uri = isPlain ? undefined : namespaceOf(store, node);
      if (uri === undefined || prefixes.has(uri)) continue;
      const taken = [...prefixes.values()];
      let prefix = own;
      for (let count = 2; taken.includes(prefix); count++) prefix = `${own || "ns"}${count}`;
      prefixes.set(uri, prefix);
    }
  }
  return prefixes;
}

export function comparableTexts(stores: readonly Store[]): string[] {
  const prefixes = prefixesOf(stores);
  const short = (name: string, isElement = false): string =>
    name.replace(/^\{([^]*)\}/, (whole, uri: string) => {
      const prefix = uri === "" && !isElement ? "" : prefixes.get(uri);
      return prefix ? `${prefix}:` : prefix === "" && (isElement || uri === "") ? "" : whole;
    });
  const value = (text: string): string =>
    encodeSpecialChars(text.startsWith("{}") ? text : short(text)).replace(
      /[\t\r\n]/g,
      (each) => `&#${each.charCodeAt(0)};`,
    );

  /** `indent` is absent inside text, where a line break would look like content. */
  function write(
    { name, value: own, attributes, children }: Part,
    indent: string | undefined,
  ): string {
    if (name === "text")
      return own.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll("\r", "&#13;");
    if (name === "doctype") return `<!DOCTYPE ${own}>`;
    if (name.startsWith("remark "))
      return name === "remark " ? `<!--${own}-->` : `<?${name.slice("remark ".length)} ${own}?>`;
    const tag = short(name, true);
    const start = `<${tag}${attributes.map((each) => ` ${short(each.name)}="${value(each.value)}"`).join("")}`;
    if (children.length === 0) return `${start}/>`;
    const inner =
      indent === undefined || children.some((child) => child.name === "text")
        ? undefined
        : `${indent}  `;
    const content = children
      .map((child) => (inner === undefined ? "" : `\n${inner}`) + write(child, inner))
      .join("");
    return `${start}>${content}${inner === undefined ? "" : `\n${indent}`}</${tag}>`;
  }

  return stores.map((store) =>
    partsOf(store)
      .children.map((part) => `${write(part, "")}\n`)
      .join(""),
  );
}
