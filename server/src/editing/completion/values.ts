import { CompletionItemKind } from "vscode-languageserver";
import {
  declaredPrefix,
  Flag,
  Id,
  Kind,
  PREDEFINED_ENTITIES,
  writtenValue,
  type NodeId,
  type Store,
} from "#core/tree";
import type { AdvisedValue } from "../../schemas/advice/advisor.js";
import { escapeXml } from "../escape.js";
import { abridged } from "../markdown.js";
import { escapeSnippet } from "../snippets.js";
import type { AtAttributeValue } from "./cursor.js";
import { USUAL_PREFIXES } from "./prefixes.js";
import type { Proposal, Situation } from "./proposal.js";
import { byFrequency, nodesNear } from "./seen.js";

/** A longer attribute is data, such as a path of an SVG, and nobody would pick it from a list. */
const LONGEST_SEEN = 300;

export const DECLARATION_VALUES: ReadonlyMap<string, readonly string[]> = new Map([
  ["version", ["1.0", "1.1"]],
  ["encoding", ["UTF-8", "UTF-16", "ISO-8859-1"]],
  ["standalone", ["yes", "no"]],
]);

function proposal({ value, documentation }: AdvisedValue, written: string): Proposal {
  return {
    label: value,
    kind: CompletionItemKind.Value,
    snippet: escapeSnippet(written),
    filter: written,
    documentation,
  };
}

/** The values that XML itself, or custom, gives an attribute. */
function standardValues(store: Store, attribute: NodeId): readonly string[] {
  const name = store.name(attribute);
  if (store.kind(store.parent(attribute)) === Kind.Declaration)
    return DECLARATION_VALUES.get(name) ?? [];
  if (name === "xml:space") return ["preserve", "default"];
  const usual = USUAL_PREFIXES.get(declaredPrefix(name) ?? "");
  return usual ? [usual] : [];
}

/** As they are written, references and all. */
function seenValues(store: Store, attribute: NodeId): string[] {
  const others = nodesNear(
    store,
    attribute,
    Kind.Attribute,
    store.nameId(store.parent(attribute)),
  ).filter(
    (other) =>
      store.nameId(other) === store.nameId(attribute) &&
      !store.has(other, Flag.Broken) &&
      store.end(other) - store.start(other) <= LONGEST_SEEN,
  );
  return byFrequency(others, (other) => writtenValue(store, other)).map(([value]) => value);
}

export function valueProposals(
  { store, advice }: Situation,
  { attribute, quote }: AtAttributeValue,
): Proposal[] {
  const quoted = (written: string): string => {
    const safe = escapeXml(written, quote === "'" ? /'/g : /"/g);
    return quote === "" ? `"${safe}"` : safe;
  };
  const allowed =
    store.kind(store.parent(attribute)) === Kind.Element ? advice?.values(attribute) : undefined;
  if (allowed) return allowed.map((each) => proposal(each, quoted(escapeXml(each.value, /[<&]/g))));
  const values = new Set([...standardValues(store, attribute), ...seenValues(store, attribute)]);
  values.delete("");
  return [...values].map((value) => proposal({ value }, quoted(value)));
}

export function textProposals({ advice }: Situation, element: NodeId): Proposal[] {
  const allowed = element === Id.Document ? undefined : advice?.values(element);
  return (allowed ?? []).map((each) => proposal(each, escapeXml(each.value, /[<>&]/g)));
}

export function entityProposals({ store, advice }: Situation): Proposal[] {
  const values = new Map<string, string | undefined>(PREDEFINED_ENTITIES);
  // An unparsed entity is named by an attribute, and is an error in a reference.
  const declared = [...(store.dtd?.entities.values() ?? [])].filter(({ notation }) => !notation);
  for (const { name, value } of [...declared, ...(advice?.entities?.values() ?? [])]) {
    if (!values.has(name)) values.set(name, value);
  }
  return [...values].map(([name, value]) => ({
    label: `&${name};`,
    kind: CompletionItemKind.Variable,
    snippet: `&${name};`,
    filter: `&${name}`,
    detail: value && abridged(value, LONGEST_SEEN),
  }));
}
