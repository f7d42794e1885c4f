import { MarkupKind, type Hover } from "vscode-languageserver";
import {
  codePointOf,
  isReferable,
  Kind,
  namespaceOf,
  PREDEFINED_ENTITIES,
  XMLNS_NAMESPACE,
  type NodeId,
  type Store,
} from "#core/tree";
import { pathOf } from "#core/xpath/model";
import type { ParsedDocument } from "../../host/documents.js";
import { safe } from "../../host/safe-text.js";
import { xpathOptionsOf } from "../../query/settings.js";
import type { Advice, AdvisedFeature } from "../../schemas/advice/advisor.js";
import { abridged, markdownCode, markdownText } from "../markdown.js";
import { nameAt } from "../name-at.js";
import { declarationOf, referenceAt, type Reference } from "../reference-at.js";
import { wordAt } from "./word-at.js";

const LONGEST_PART = 2000;

/** A paragraph of a hover. */
interface Part {
  readonly text: string;
  readonly isCode?: boolean;
}

function aboutReference(store: Store, reference: Reference, advice: Advice | undefined): Part[] {
  const { name, isParameter } = reference;
  if (name.startsWith("#")) {
    if (!/^#(\d+|x[\da-fA-F]+)$/.test(name)) return [];
    const code = codePointOf(name);
    if (!isReferable(code, store.version)) return [];
    const number = { text: `U+${code.toString(16).toUpperCase().padStart(4, "0")}` };
    const character = String.fromCodePoint(code);
    return /[\s\p{C}]/u.test(character) ? [number] : [{ text: character, isCode: true }, number];
  }
  const declaration = declarationOf(store, reference);
  if (declaration?.systemId !== undefined)
    return [{ text: `External entity: ${declaration.systemId}` }];
  const value = isParameter
    ? declaration?.value
    : (PREDEFINED_ENTITIES.get(name) ?? (declaration ?? advice?.entities?.get(name))?.value);
  if (value === undefined) return [];
  return [value === "" ? { text: "An empty entity" } : { text: value, isCode: true }];
}

function aboutName(document: ParsedDocument, node: NodeId, advice: Advice | undefined): Part[] {
  const { store } = document;
  const parts: Part[] = [];
  if (store.kind(node) === Kind.Element) {
    // The path must find the element when it is run as a query with the user's settings.
    parts.push({ text: pathOf(store, node, xpathOptionsOf(document.settings)), isCode: true });
  }
  const namespace = namespaceOf(store, node);
  if (namespace && namespace !== XMLNS_NAMESPACE) parts.push({ text: `Namespace: ${namespace}` });
  const documentation = advice?.describe(node)?.documentation;
  return documentation ? [...parts, { text: documentation }] : parts;
}

function aboutValue(node: NodeId, word: string, advice: Advice | undefined): Part[] {
  const documentation = advice?.describeValue(node, word)?.documentation;
  return documentation ? [{ text: documentation }] : [];
}

export function hoverAt(
  document: ParsedDocument,
  offset: number,
  kind: MarkupKind,
  advice?: Advice,
): Hover | null {
  const { store } = document;
  const reference = referenceAt(store, offset, document.isDtd);
  const name = nameAt(store, offset);
  const value = advice && wordAt(store, offset);
  const span = reference ?? name?.span ?? value?.span;
  const parts = reference
    ? aboutReference(store, reference, advice)
    : name
      ? aboutName(document, name.node, advice)
      : value && aboutValue(value.node, value.text, advice);
  if (!span || !parts?.length) return null;
  const paragraphs = parts.map(({ text, isCode }) => {
    const shown = abridged(text, LONGEST_PART);
    if (kind === MarkupKind.PlainText) return shown;
    return isCode ? markdownCode(shown) : markdownText(shown);
  });
  return {
    contents: { kind, value: safe(paragraphs.join("\n\n").replace(/\r\n?/g, "\n")) },
    range: document.rangeOf(span),
  };
}

export const hover: AdvisedFeature = ({ connection, client, documents }, advisor) => {
  const formats = client.textDocument?.hover?.contentFormat ?? [];
  const kind = formats.includes(MarkupKind.Markdown) ? MarkupKind.Markdown : MarkupKind.PlainText;
  connection.onHover(
    documents.handler(async (document, { position }) => {
      const advice = await advisor(document);
      return document.isCurrent
        ? hoverAt(document, document.offsetAt(position), kind, advice)
        : null;
    }),
  );
  return { hoverProvider: true };
};
