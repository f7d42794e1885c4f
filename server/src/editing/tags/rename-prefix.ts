// Renames a namespace prefix: its declaration, and every use that this declaration binds.

import {
  declaredPrefix,
  findDeclaration,
  Flag,
  Id,
  Kind,
  nameSpan,
  namespaceOf,
  RELAX_NG,
  spanOf,
  valueSpan,
  WSDL,
  XSD,
  XSLT,
  type NodeId,
  type Span,
  type Store,
} from "#core/tree";
import { nameAt } from "../name-at.js";
import { tagsOf, textOf, touches } from "../tag-at.js";

export interface Prefix {
  /** The `xmlns:` attribute. */
  readonly declaration: NodeId;
  /** Where the cursor touches it. */
  readonly span: Span;
}

/** Vocabularies whose values are expressions, in which a prefix may stand anywhere. */
const WITH_EXPRESSIONS = new Set([
  XSD,
  XSLT,
  WSDL,
  RELAX_NG,
  "http://www.w3.org/ns/xproc",
  "http://www.w3.org/2002/xforms",
  "http://purl.oclc.org/dsdl/schematron",
]);

/** Attributes that list bare prefixes. */
const PREFIX_LISTS =
  /(?:^|:)(?:(?:exclude-result|extension-element|exclude-inline)-prefixes|(?:stylesheet|result)-prefix|Ignorable|PrefixList)$/;

/** The declared prefix that a cursor touches. At the very start of a tag's name, it means the name. */
export function prefixAt(store: Store, offset: number): Prefix | undefined {
  const found = nameAt(store, offset);
  if (!found) return undefined;
  const { node, span: name } = found;
  const written = textOf(store, name);
  const colon = name.start + written.indexOf(":");
  if (colon < name.start) return undefined;
  const isAttribute = store.kind(node) === Kind.Attribute;
  if (isAttribute && declaredPrefix(written))
    return { declaration: node, span: { start: colon + 1, end: name.end } };
  const span = { start: name.start, end: colon };
  if (!touches(span, offset) || (!isAttribute && offset === name.start)) return undefined;
  const declaration = findDeclaration(store, node, textOf(store, span));
  const isWritten = declaration !== Id.None && !store.has(declaration, Flag.Defaulted);
  return isWritten ? { declaration, span } : undefined;
}

/** Where a value or a text names the prefix. In other data, `a:b` may be anything. */
function usesInValue(store: Store, node: NodeId, prefix: string): Span[] {
  const isAttribute = store.kind(node) === Kind.Attribute;
  const span = isAttribute ? valueSpan(store, node) : spanOf(store, node);
  const value = textOf(store, span);
  if (!value.includes(prefix)) return [];
  const name = prefix.replaceAll(".", "\\.");
  const find = (pattern: string): Span[] =>
    [...value.matchAll(new RegExp(pattern, "gu"))].map(({ index }) => ({
      start: span.start + index,
      end: span.start + index + prefix.length,
    }));
  if (isAttribute && PREFIX_LISTS.test(store.name(node))) return find(`(?<!\\S)${name}(?!\\S)`);
  const isNames = /^\s*(?:[\p{L}\d_.-]+:[\p{L}_][\p{L}\d_.-]*(?:\s+|$))+$/u.test(value);
  const isExpression =
    isAttribute &&
    (/\{.*\}/s.test(value) || WITH_EXPRESSIONS.has(namespaceOf(store, store.parent(node)) ?? ""));
  if (!isNames && !isExpression) return [];
  return find(
    `(?<![\\p{L}\\d_.-]|[^:]:)${name}(?=:(?:\\*|[\\p{L}_][\\p{L}\\d_.-]*(?![\\p{L}\\d_.:-])))`,
  );
}

function usesIn(store: Store, node: NodeId, prefix: string): Span[] {
  const kind = store.kind(node);
  if (store.has(node, Flag.Expanded | Flag.Defaulted)) return [];
  if (kind === Kind.Text) return usesInValue(store, node, prefix);
  if (kind !== Kind.Element && kind !== Kind.Attribute) return [];
  const isElement = kind === Kind.Element;
  if (!isElement && declaredPrefix(store.name(node)) !== undefined) return [];
  const names = isElement ? tagsOf(store, node).map(({ name }) => name) : [nameSpan(store, node)];
  const own = names
    .filter(({ start }) => store.source.startsWith(`${prefix}:`, start))
    .map(({ start }) => ({ start, end: start + prefix.length }));
  return isElement ? own : [...own, ...usesInValue(store, node, prefix)];
}

/** What to replace by `wanted`, or `undefined` if that would change what a name means. */
export function prefixSpans(store: Store, declaration: NodeId, wanted: string): Span[] | undefined {
  const owner = store.parent(declaration);
  const prefix = declaredPrefix(store.name(declaration)) ?? "";
  const { end } = nameSpan(store, declaration);
  const spans = [{ start: end - prefix.length, end }];
  if (wanted === prefix) return spans;
  // Ids are in document order, so a declaration on the owner or inside it has a greater one.
  if (findDeclaration(store, owner, wanted) > owner) return undefined;
  for (let node = owner; node < store.subtreeEnd(owner); node++) {
    const uses = usesIn(store, node, prefix);
    if (uses.length > 0 && findDeclaration(store, node, prefix) === declaration) {
      if (findDeclaration(store, node, wanted) > owner) return undefined;
      for (const use of uses) spans.push(use);
    }
    const outer =
      usesIn(store, node, wanted).length > 0 ? findDeclaration(store, node, wanted) : Id.None;
    if (outer !== Id.None && outer < owner) return undefined;
  }
  return spans;
}
