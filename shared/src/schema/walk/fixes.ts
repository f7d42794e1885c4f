// The edits that mend a schema's errors. Each function gives no fix where the text is not ours to
// change, as in an entity or an included file.

import { quoted } from "#core/datatypes";
import {
  attributesEnd,
  childrenOf,
  declarationsInScope,
  endNameSpan,
  endTagStart,
  findAttribute,
  Flag,
  hasEndTag,
  Id,
  indentBefore,
  Kind,
  nameSpan,
  skipSpace,
  skipSpaceBack,
  spanOf,
  startTagEnd,
  valueSpan,
  XLINK,
  XSI,
  type Fix,
  type NodeId,
  type Replacement,
  type Store,
} from "#core/tree";
import type { Name } from "../model/names.js";
import type { AttributeRule, ElementRule } from "../model/rules.js";
import type { Subject } from "./subject.js";

/** With no more choices than this, each is offered. */
export const FEW_VALUES = 5;

const ESCAPES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  '"': "&quot;",
  "'": "&apos;",
};
const USUAL_PREFIXES = new Map([
  [XLINK, "xlink"],
  [XSI, "xsi"],
]);

export function escapeValue(value: string): string {
  return value.replace(/[&<"'\t\r\n]/g, (each) => ESCAPES[each] ?? `&#${each.charCodeAt(0)};`);
}

export function insertion(at: number, text: string): Replacement {
  return { start: at, end: at, text };
}

/** An attribute's name as it is written, after the declaration that it needs. */
function attributeName(subject: Subject, name: Name, element: NodeId): string {
  const written = subject.written(name, element, true);
  if (written !== undefined) return written;
  const taken = declarationsInScope(subject.store, element);
  const usual = USUAL_PREFIXES.get(name.uri) ?? "ns";
  let prefix = usual;
  for (let count = 2; taken.has(prefix); count++) prefix = `${usual}${count}`;
  return `xmlns:${prefix}="${escapeValue(name.uri)}" ${prefix}:${name.local}`;
}

function attributeMarkup(
  subject: Subject,
  element: NodeId,
  { name, values }: AttributeRule,
): string {
  return ` ${attributeName(subject, name, element)}="${escapeValue(values?.[0]?.value ?? "")}"`;
}

export function removal(subject: Subject, node: NodeId): Fix[] {
  const { store } = subject;
  const { source } = store;
  if (!subject.isWritten(node) || store.has(node, Flag.Unclosed | Flag.Broken)) return [];
  const kind = store.kind(node);
  let { start, end } = spanOf(store, node);
  if (kind === Kind.Text && skipSpace(source, start) < end)
    [start, end] = [skipSpace(source, start), skipSpaceBack(source, end)];
  const hasOwnLine =
    indentBefore(source, start) !== undefined && /^[ \t]*[\r\n]/.test(source.slice(end, end + 80));
  if (kind === Kind.Attribute) start = skipSpaceBack(source, start);
  else if (hasOwnLine)
    start -= /\r?\n?[ \t]*$/.exec(source.slice(Math.max(start - 400, 0), start))?.[0].length ?? 0;
  const what =
    kind === Kind.Element
      ? subject.label(node)
      : kind === Kind.Attribute
        ? `the attribute "${store.name(node)}"`
        : "the text";
  return [{ title: `Remove ${what}`, edits: [{ start, end, text: "" }] }];
}

/** Gives an element or an attribute another name, and declares its namespace if it must. */
export function renaming(subject: Subject, node: NodeId, name: Name): Fix[] {
  const { store } = subject;
  if (!subject.isWritten(node)) return [];
  const span = nameSpan(store, node);
  if (store.kind(node) === Kind.Attribute) {
    const text = attributeName(subject, name, store.parent(node));
    return [{ title: `Change to "${text.replace(/.* /, "")}"`, edits: [{ ...span, text }] }];
  }
  const written = subject.written(name, node);
  const ownPrefix = store.names.prefixText(store.nameId(node));
  const declarer = ownPrefix === "" || name.uri === "" ? "xmlns" : `xmlns:${ownPrefix}`;
  const own = findAttribute(store, node, declarer);
  const text = written ?? (declarer === "xmlns" ? name.local : `${ownPrefix}:${name.local}`);
  const spans = text === store.name(node) ? [] : [span, endNameSpan(store, node) ?? []].flat();
  const edits: Replacement[] = spans.map((each) => ({ ...each, text }));
  if (written !== undefined) return [{ title: `Change to <${text}>`, edits }];
  const declaration = `${declarer}="${escapeValue(name.uri)}"`;
  const isNew = own === Id.None || !subject.isWritten(own);
  edits.push(
    isNew ? insertion(span.end, ` ${declaration}`) : { ...spanOf(store, own), text: declaration },
  );
  return [{ title: `${isNew ? "Add" : "Change to"} ${declaration}`, edits }];
}

export function newAttribute(subject: Subject, element: NodeId, rule: AttributeRule): Fix[] {
  if (!subject.isWritten(element)) return [];
  const edit = insertion(
    attributesEnd(subject.store, element),
    attributeMarkup(subject, element, rule),
  );
  return [{ title: `Add the attribute "${rule.name.local}"`, edits: [edit] }];
}

/** Replaces all that is between an element's tags, and gives it an end tag if it has none. */
function newContent(store: Store, element: NodeId, text: string): Replacement {
  if (hasEndTag(store, element))
    return { start: startTagEnd(store, element), end: endTagStart(store, element), text };
  const [start, end] = [attributesEnd(store, element), store.end(element)];
  return { start, end, text: `>${text}</${store.name(element)}>` };
}

export function newValue(subject: Subject, node: NodeId, value: string): Fix[] {
  const { store } = subject;
  const isText = (child: NodeId): boolean =>
    store.kind(child) === Kind.Text && subject.isWritten(child);
  if (!subject.isWritten(node) || ![...childrenOf(store, node)].every(isText)) return [];
  const text = escapeValue(value);
  const isAttribute = store.kind(node) === Kind.Attribute;
  const edit = isAttribute ? { ...valueSpan(store, node), text } : newContent(store, node, text);
  return [{ title: `Change to ${quoted(value)}`, edits: [edit] }];
}

function elementMarkup(subject: Subject, parent: NodeId, { name, shape }: ElementRule): string {
  const written = subject.written(name, parent);
  const tag = written ?? name.local;
  const required = shape.attributes.filter(({ isRequired }) => isRequired);
  const attributes =
    (written === undefined ? ` xmlns="${escapeValue(name.uri)}"` : "") +
    required.map((rule) => attributeMarkup(subject, parent, rule)).join("");
  const text = escapeValue(shape.values?.[0]?.value ?? "");
  return shape.isEmpty ? `<${tag}${attributes}/>` : `<${tag}${attributes}>${text}</${tag}>`;
}

/** What goes before a child of this element to put it on a line like its neighbours'. */
function leadIn(store: Store, parent: NodeId, neighbour: NodeId): [child: string, endTag: string] {
  const { source, lineBreak } = store;
  const outer = indentBefore(source, store.start(parent));
  if (neighbour !== Id.None) {
    const indent = indentBefore(source, store.start(neighbour));
    return [indent === undefined ? "" : lineBreak + indent, ""];
  }
  if (outer === undefined) return ["", ""];
  const unit = /^[ \t]+(?=<)/m.exec(source.slice(0, 100_000))?.[0] ?? "  ";
  return [lineBreak + outer + unit, lineBreak + outer];
}

/** Before a child, or else after the last. */
export function newChildren(
  subject: Subject,
  parent: NodeId,
  rules: readonly ElementRule[],
  before: NodeId,
): Fix[] {
  const { store } = subject;
  if (rules.length === 0 || !subject.isWritten(parent)) return [];
  const last =
    [...childrenOf(store, parent)].findLast((child) => !store.has(child, Flag.Blank)) ?? Id.None;
  const neighbour = before === Id.None ? last : before;
  if (neighbour !== Id.None && !subject.isWritten(neighbour)) return [];
  const [lead, trail] = leadIn(store, parent, neighbour);
  const markup = rules.map((rule) => elementMarkup(subject, parent, rule)).join(lead);
  const edit =
    before !== Id.None
      ? insertion(store.start(before), markup + lead)
      : last !== Id.None
        ? insertion(store.end(last), lead + markup)
        : newContent(store, parent, lead + markup + trail);
  return [{ title: `Add ${rules.map(({ name }) => `<${name.local}>`).join(", ")}`, edits: [edit] }];
}
