import { printNode, type FormatStyle } from "#core/print";
import { Id, Kind } from "#core/tree";
import { bindingsOf } from "../edit/keep-namespaces.js";
import { cellsOf } from "../edit/structure.js";
import { markupForAttribute } from "../markup/from-values.js";
import type { Handle } from "../store/editable-store.js";

/** How `toString` and `saveFile` write. */
export interface PrintStyle extends FormatStyle {
  /** The line break to write everywhere. By default each stays as it is. */
  readonly lineBreak?: "\n" | "\r\n";
}

/** An element that is printed alone declares what it takes from its ancestors. */
export function printed(
  { editable, nodeId }: Handle,
  indent: number,
  style: PrintStyle | undefined,
): string {
  const { store } = editable;
  const lineBreak = style?.lineBreak;
  if (![undefined, "\n", "\r\n"].includes(lineBreak))
    throw new RangeError('The option "lineBreak" must be "\\n" or "\\r\\n".');
  const laidOut = printNode(store, nodeId, indent, style);
  const text = lineBreak ? laidOut.replace(/\r\n?|\n/g, lineBreak) : laidOut;
  const parent = store.parent(nodeId);
  if (
    store.kind(nodeId) !== Kind.Element ||
    parent === Id.None ||
    store.kind(parent) === Kind.Document
  )
    return text;
  const inherited = [...bindingsOf(editable, cellsOf(store, nodeId)).uris].filter(
    ([prefix]) => prefix !== "xml",
  );
  const declarations = inherited.map(
    ([prefix, uri]) => ` ${markupForAttribute(prefix ? `xmlns:${prefix}` : "xmlns", uri).markup}`,
  );
  const at = text.indexOf("<") + "<".length + store.name(nodeId).length;
  return text.slice(0, at) + declarations.join("") + text.slice(at);
}
