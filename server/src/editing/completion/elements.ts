import { CompletionItemKind } from "vscode-languageserver";
import { childElementsOf, Flag, Id, Kind, nodeAt, type NodeId, type Store } from "#core/tree";
import type { AdvisedElement } from "../../schemas/advice/advisor.js";
import { isUnclosed } from "../open-elements.js";
import { isFinished } from "../tag-at.js";
import { attributeSnippet } from "./attributes.js";
import type { AtElementName, Cursor } from "./cursor.js";
import { prefixProposals, scopeAt, TagNames, type Scope } from "./prefixes.js";
import type { Proposal, Situation } from "./proposal.js";
import { byFrequency, nodesNear } from "./seen.js";

/** An element that may be written here. */
interface Candidate {
  readonly name: string;
  /** The snippet for what follows the name in the start tag. */
  readonly attributes: string;
  readonly isEmpty: boolean;
  readonly documentation?: string;
  readonly leadsOn?: boolean;
}

function advised(element: AdvisedElement, scope: Scope): Candidate {
  const names = new TagNames(scope);
  const name = names.element(element);
  const required = element.requiredAttributes;
  const attributes = required.map(
    (each, index) => ` ${attributeSnippet(names.attribute(each), each.values, index + 1)}`,
  );
  const firstOpen = required.find(({ values }) => values?.length !== 1);
  return {
    name,
    attributes: names.declarations + attributes.join(""),
    isEmpty: element.isEmpty,
    documentation: element.documentation,
    leadsOn: Boolean(firstOpen?.values?.length),
  };
}

/** The children of elements named like `parent`; if they have none, any element but the root. */
function seen(store: Store, parent: NodeId, near: NodeId): Candidate[] {
  if (parent === Id.Document) {
    const name = store.dtd?.name;
    return name ? [{ name, attributes: "", isEmpty: false }] : [];
  }
  let elements = nodesNear(store, near, Kind.Element, store.nameId(parent));
  if (elements.length === 0) {
    elements = nodesNear(store, near, Kind.Element).filter(
      (each) => store.parent(each) !== Id.Document,
    );
  }
  return byFrequency(elements, (each) => store.name(each)).map(([name, examples]) => ({
    name,
    // The cursor stops in the tag if that is where the others have something.
    attributes: examples.every((each) => store.firstAttribute(each) !== Id.None) ? "$1" : "",
    isEmpty: examples.every((each) => store.has(each, Flag.SelfClosing)),
  }));
}

function hasOtherRoot(store: Store, element: NodeId): boolean {
  for (const root of childElementsOf(store, Id.Document)) if (root !== element) return true;
  return false;
}

/** What may follow a `<` at `start`. The snippets leave that `<` out. */
export function elementProposals(
  { store, offset, advice }: Situation,
  { parent, element, span }: Cursor<AtElementName>,
  start = span.start - 1,
): Proposal[] {
  if (parent === Id.Document && hasOtherRoot(store, element)) return [];
  const scope = scopeAt(store, element === Id.None ? parent : element);
  const allowed = advice?.elements(parent, start);
  const candidates =
    allowed?.map((each) => advised(each, scope)) ?? seen(store, parent, nodeAt(store, offset - 1));
  // A tag that has more than its name keeps the rest, and one that has an end tag needs none.
  const isNew =
    element === Id.None
      ? store.source[span.end] !== ">"
      : !isFinished(store, element) && isUnclosed(store, element) && !hasValues(store, element);
  const proposals = candidates.map(
    ({ name, attributes, isEmpty, documentation, leadsOn }): Proposal => {
      const whole = name + attributes + (isEmpty ? "/>$0" : `>$0</${name}>`);
      const proposal = { label: name, kind: CompletionItemKind.Property, documentation };
      return isNew ? { ...proposal, snippet: whole, leadsOn } : { ...proposal, snippet: name };
    },
  );
  return allowed ? proposals : [...proposals, ...prefixProposals(scope)];
}

/** Words of the text after an unfinished tag may be read as attributes, but have no values. */
function hasValues(store: Store, element: NodeId): boolean {
  const first = store.firstAttribute(element);
  return first !== Id.None && !store.has(first, Flag.Broken | Flag.Defaulted);
}
