import { Flag, Kind, type NodeId } from "#core/tree";
import { escapeText } from "../markup/escape.js";
import { markupForAttribute } from "../markup/from-values.js";
import type { EditableStore } from "../store/editable-store.js";

const BARE_CHARACTER = /<|&(?![^\s&;<]+;)/;
const CLOSERS = new Map([
  [Kind.Comment, "-->"],
  [Kind.Cdata, "]]>"],
  [Kind.Instruction, "?>"],
]);

/**
 * Writes a node as the parser understood it, if a tag, a quote or an escape was missing. Such a slip
 * would swallow the node's new neighbours.
 */
export function repairSlip(editable: EditableStore, node: NodeId): void {
  const { store } = editable;
  const kind = store.kind(node);
  const written = editable.written(node);
  const { markup, value, extra } = written;
  const isBroken = store.has(node, Flag.Broken | Flag.Unclosed);
  if (kind === Kind.Element) {
    const isEmpty = store.has(node, Flag.SelfClosing);
    const endTag = isEmpty ? "" : `</${store.name(node)}>`;
    if (!isBroken && extra.replace(/\s+>$/, ">") === endTag) return;
    editable.write(node, { ...written, markup: isEmpty ? "/>" : ">", extra: endTag });
  } else if (kind === Kind.Attribute && (isBroken || BARE_CHARACTER.test(markup))) {
    editable.write(node, markupForAttribute(store.name(node), value));
  } else if (kind === Kind.Text && !written.unescaped && BARE_CHARACTER.test(markup)) {
    editable.write(node, { ...written, markup: escapeText(value) });
  } else if (isBroken) {
    editable.write(node, { ...written, markup: markup + (CLOSERS.get(kind) ?? "") });
  }
  store.removeFlags(node, Flag.Broken | Flag.Unclosed);
}
