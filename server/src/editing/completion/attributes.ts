import { CompletionItemKind } from "vscode-languageserver";
import { attributesOf, Flag, Id, Kind, skipSpace, XSI, type NodeId, type Store } from "#core/tree";
import { escapeXml } from "../escape.js";
import { escapeSnippet } from "../snippets.js";
import type { AtAttributeName, Cursor } from "./cursor.js";
import { prefixProposals, scopeAt, TagNames, USUAL_PREFIXES, type Scope } from "./prefixes.js";
import type { Proposal, Situation } from "./proposal.js";
import { byFrequency, nodesNear } from "./seen.js";
import { DECLARATION_VALUES } from "./values.js";

const XSI_ATTRIBUTES = ["schemaLocation", "noNamespaceSchemaLocation"];

/** `name="value"` with the only allowed value, or else with a tab stop. */
export function attributeSnippet(
  name: string,
  values: readonly string[] | undefined,
  stop: number,
): string {
  return `${name}="${values?.length === 1 ? escapeSnippet(escapeXml(values[0])) : `$${stop}`}"`;
}

function proposal(name: string, leadsOn: boolean): Proposal {
  return {
    label: name,
    kind: CompletionItemKind.Field,
    snippet: attributeSnippet(name, undefined, 1),
    leadsOn,
  };
}

function seen(store: Store, element: NodeId, near: NodeId): Proposal[] {
  const attributes = nodesNear(store, near, Kind.Attribute, store.nameId(element));
  const sound = attributes.filter((each) => !store.has(each, Flag.Broken));
  return byFrequency(sound, (each) => store.name(each)).map(([name]) => proposal(name, true));
}

/** What a root element is given to bind namespaces and a schema. */
function rootProposals(scope: Scope): Proposal[] {
  const xsi = [...scope].find(([prefix, uri]) => prefix !== "" && uri === XSI)?.[0];
  const declarations = [...USUAL_PREFIXES].map(([prefix, uri]) => ({
    ...proposal(`xmlns:${prefix}`, false),
    snippet: attributeSnippet(`xmlns:${prefix}`, [uri], 1),
    detail: uri,
  }));
  const locations = xsi ? XSI_ATTRIBUTES.map((name) => proposal(`${xsi}:${name}`, false)) : [];
  return [...locations, proposal("xmlns", false), ...declarations];
}

function candidates(
  { store, advice }: Situation,
  { element, attribute }: AtAttributeName,
): Proposal[] {
  if (store.kind(element) === Kind.Declaration) {
    return [...DECLARATION_VALUES.keys()].map((name) => proposal(name, true));
  }
  const scope = scopeAt(store, element);
  const forRoot = store.parent(element) === Id.Document ? rootProposals(scope) : [];
  const allowed = advice?.attributes(element);
  if (!allowed) {
    const near = attribute === Id.None ? element : attribute;
    return [...seen(store, element, near), ...forRoot, ...prefixProposals(scope)];
  }
  const proposals = allowed
    .toSorted((one, other) => Number(other.isRequired) - Number(one.isRequired))
    .map((each) => {
      const names = new TagNames(scope);
      const name = names.attribute(each);
      return {
        ...proposal(name, (each.values?.length ?? 0) > 1),
        snippet: attributeSnippet(name, each.values, 1) + names.declarations,
        detail: each.isRequired ? "required" : undefined,
        documentation: each.documentation,
      };
    });
  return [...proposals, ...forRoot];
}

export function attributeProposals(
  situation: Situation,
  cursor: Cursor<AtAttributeName>,
): Proposal[] {
  const { store, offset } = situation;
  const { element, attribute, span } = cursor;
  // Before the name of another attribute, one is about to add a new one.
  const isBefore = offset === span.start && span.end > offset;
  const taken = new Set<string>();
  for (const other of attributesOf(store, element)) {
    if ((isBefore || other !== attribute) && !store.has(other, Flag.Defaulted))
      taken.add(store.name(other));
  }
  const hasValue = store.source[skipSpace(store.source, span.end)] === "=";
  return candidates(situation, cursor)
    .filter(({ label }) => !taken.has(label) && taken.add(label))
    .map((each) => {
      if (isBefore)
        return { ...each, snippet: `${each.snippet} `, span: { start: offset, end: offset } };
      return hasValue ? { ...each, snippet: each.label, leadsOn: false } : each;
    });
}
