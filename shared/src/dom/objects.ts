// Trees from calls, and to and from plain objects. docs/library.md gives the convention.

import { XmlError } from "./error.js";
import { stringOf } from "./markup/from-values.js";
import type { XmlValue } from "./types.js";
import { checked, XmlNode } from "./xml-node.js";

/** A child for `element`. Lists are flattened, and `null` and `undefined` are left out. */
export type XmlChild = XmlNode | XmlValue | null | undefined | readonly XmlChild[];

/** An element as a plain object: its text, or `@attributes`, `#text`, children by tag, and `#content`. */
export type XmlData =
  XmlValue | null | readonly XmlData[] | { readonly [key: string]: XmlData | undefined };

function fill(node: XmlNode, child: XmlChild): void {
  if (Array.isArray(child)) for (const each of child as XmlChild[]) fill(node, each);
  else if (child instanceof XmlNode) node.append(child);
  else if (child !== null && child !== undefined && child !== "") node.append(stringOf(child));
}

/** Makes an element. A record as the second argument holds its attributes. Children are moved in. */
export function element(
  tag: string,
  attributes?: Readonly<Record<string, XmlValue>> | XmlChild,
  ...children: XmlChild[]
): XmlNode {
  const node = new XmlNode("ELEMENT", tag);
  const isRecord =
    typeof attributes === "object" &&
    attributes !== null &&
    !Array.isArray(attributes) &&
    !(attributes instanceof XmlNode);
  if (isRecord) node.setAttributes(attributes as Record<string, XmlValue>);
  fill(node, isRecord ? children : [attributes as XmlChild, children]);
  return node;
}

function contentOf(node: XmlNode, parts: (XmlNode | string)[] = []): (XmlNode | string)[] {
  for (const child of node.children()) {
    const { type } = child;
    if (type === "ELEMENT") parts.push(child);
    else if (type === "ENTITY_REFERENCE" && child.hasChildren) contentOf(child, parts);
    else if (type === "COMMENT" || type === "PROCESSING_INSTRUCTION") continue;
    else parts.push((typeof parts.at(-1) === "string" ? (parts.pop() as string) : "") + child.text);
  }
  return parts;
}

function dataOf(node: XmlNode, isKept: boolean): XmlData {
  const entries: [string, XmlData][] = node.attributes.map(({ name, value }) => [
    `@${name}`,
    value,
  ]);
  const parts = contentOf(node);
  const elements = parts.filter((part) => typeof part !== "string");
  const text = parts.filter((part) => typeof part === "string").join("");
  if (elements.length === 0)
    return entries.length === 0
      ? text
      : Object.fromEntries(text === "" ? entries : [...entries, ["#text", text]]);
  const isMixed =
    isKept || node.getAttribute("xml:space") === "preserve" || /[^ \t\r\n]/.test(text);
  const groups = new Map<string, XmlNode[]>();
  let isInterleaved = false;
  for (const [at, each] of elements.entries()) {
    isInterleaved ||= groups.has(each.tag) && elements[at - 1].tag !== each.tag;
    if (!groups.get(each.tag)?.push(each)) groups.set(each.tag, [each]);
  }
  if ((isMixed && text !== "") || isInterleaved) {
    entries.push([
      "#content",
      (isMixed ? parts : elements).map((part) =>
        typeof part === "string" ? part : { [part.tag]: dataOf(part, isMixed) },
      ),
    ]);
  } else {
    for (const [tag, all] of groups)
      entries.push([
        tag,
        all.length === 1 ? dataOf(all[0], isMixed) : all.map((each) => dataOf(each, isMixed)),
      ]);
  }
  return Object.fromEntries(entries);
}

/** An element, or a document's root, as `{ tag: data }`. Comments and instructions are left out. */
export function toObject(node: XmlNode): Record<string, XmlData> {
  const root = checked(node).type === "DOCUMENT" ? node.firstElement() : node;
  if (root?.type !== "ELEMENT")
    throw new XmlError("Only an element, or a document with a root, can become an object.");
  // A copy declares the namespaces that it takes from its ancestors.
  return { [root.tag]: dataOf(root.parent?.type === "ELEMENT" ? root.clone() : root, false) };
}

function isRecord(data: unknown): data is Record<string, XmlData | undefined> {
  return (
    typeof data === "object" &&
    data !== null &&
    [Object.prototype, null].includes(Object.getPrototypeOf(data) as object | null)
  );
}

function elementOf(tag: string, data: XmlData): XmlNode {
  if (!isRecord(data)) return element(tag, data === null ? "" : stringOf(data));
  const node = element(tag);
  const entries = Object.entries(data).filter(
    (entry): entry is [string, XmlData] => entry[1] !== undefined,
  );
  for (const [key, value] of entries)
    if (key.startsWith("@")) node.setAttribute(key.slice(1), stringOf(value));
  for (const [key, value] of entries.filter(([each]) => !each.startsWith("@"))) {
    const all = Array.isArray(value) ? (value as XmlData[]) : [value];
    if (key === "#text") fill(node, stringOf(value));
    else if (key === "#content")
      fill(
        node,
        all.map((part) => (isRecord(part) ? fromObject(part) : stringOf(part))),
      );
    else
      fill(
        node,
        all.map((each) => elementOf(key, each)),
      );
  }
  return node;
}

/** The element that `{ tag: data }` stands for. */
export function fromObject(object: Readonly<Record<string, XmlData | undefined>>): XmlNode {
  const entries = isRecord(object) ? Object.entries(object) : [];
  if (entries.length !== 1 || Array.isArray(entries[0][1]))
    throw new XmlError("The object must have one key, the tag, and no list as its value.");
  return elementOf(entries[0][0], entries[0][1] ?? null);
}
