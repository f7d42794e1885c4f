import { Location, LocationLink } from "vscode-languageserver";
import {
  findDeclaration,
  Id,
  Kind,
  nameSpan,
  nameTokenEnd,
  nodeAt,
  type Span,
  type Store,
} from "#core/tree";
import type { ParsedDocument } from "../../host/documents.js";
import type { Advice, AdvisedFeature } from "../../schemas/advice/advisor.js";
import { nameAt } from "../name-at.js";
import { declarationOf, nameTokenStart, referenceAt } from "../reference-at.js";
import { textOf } from "../tag-at.js";
import { matchingTagAt } from "./matching-tag.js";
import { wordAt } from "./word-at.js";

interface Jump {
  readonly from: Span;
  /** A span of the same document, or a place in a schema. */
  readonly to: Span | Location | undefined;
}

/** A prefix in a name, or in a value such as `xs:string` or an XPath. */
function fromPrefix(store: Store, offset: number): Jump | undefined {
  const { source } = store;
  const node = nodeAt(store, offset);
  if (store.kind(node) !== Kind.Element && store.kind(node) !== Kind.Attribute) return undefined;
  const word = { start: nameTokenStart(source, offset), end: nameTokenEnd(source, offset) };
  const before = source.slice(word.start, offset);
  const rest = source.slice(offset, word.end).indexOf(":");
  if (rest < 0) return undefined;
  const from = { start: word.start + before.lastIndexOf(":") + 1, end: offset + rest };
  const declaration =
    from.start < from.end ? findDeclaration(store, node, textOf(store, from)) : Id.None;
  return declaration === Id.None ? undefined : { from, to: nameSpan(store, declaration) };
}

function jumpAt(
  { store, isDtd }: ParsedDocument,
  offset: number,
  advice?: Advice,
): Jump | undefined {
  const symbol = advice?.symbolAt?.(offset);
  const declared = symbol?.mentions.find(({ isDeclaration }) => isDeclaration);
  if (symbol && declared) return { from: symbol.span, to: declared };
  const reference = referenceAt(store, offset, isDtd);
  if (reference) {
    const external = reference.isParameter ? undefined : advice?.entities?.get(reference.name);
    return { from: reference, to: declarationOf(store, reference)?.place ?? external?.location };
  }
  const prefix = fromPrefix(store, offset);
  const name = nameAt(store, offset);
  if (prefix) return prefix;
  if (!name) {
    const value = advice && wordAt(store, offset);
    return (
      value && { from: value.span, to: advice.describeValue(value.node, value.text)?.location }
    );
  }
  // Without a schema it leads to the other tag, which gives every editor that jump.
  const other =
    store.kind(name.node) === Kind.Element ? matchingTagAt(store, name.span.start) : undefined;
  return { from: name.span, to: advice?.describe(name.node)?.location ?? other?.name };
}

export function definitionAt(
  document: ParsedDocument,
  offset: number,
  advice?: Advice,
): LocationLink | null {
  const jump = jumpAt(document, offset, advice);
  if (!jump?.to) return null;
  const { uri, range } =
    "uri" in jump.to ? jump.to : { uri: document.uri, range: document.rangeOf(jump.to) };
  return LocationLink.create(uri, range, range, document.rangeOf(jump.from));
}

export const definition: AdvisedFeature = ({ connection, client, documents }, advisor) => {
  const hasLinks = client.textDocument?.definition?.linkSupport;
  connection.onDefinition(
    documents.handler(async (document, { position }) => {
      const advice = await advisor(document);
      const link =
        document.isCurrent && definitionAt(document, document.offsetAt(position), advice);
      if (!link) return null;
      return hasLinks ? [link] : Location.create(link.targetUri, link.targetRange);
    }),
  );
  return { definitionProvider: true };
};
