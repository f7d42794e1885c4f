import type { ClientCapabilities, CompletionList } from "vscode-languageserver";
import { Id } from "#core/tree";
import type { ParsedDocument } from "../../host/documents.js";
import type { Advice, AdvisedFeature } from "../../schemas/advice/advisor.js";
import { editingCapabilities } from "../capabilities.js";
import { closesTags } from "../typing/typing.js";
import { attributeProposals } from "./attributes.js";
import { cursorAt, type Cursor, type InContent } from "./cursor.js";
import { elementProposals } from "./elements.js";
import { completionList } from "./items.js";
import { endTagProposals, markupProposals, missingEndTagProposals } from "./markup.js";
import type { Proposal, Situation } from "./proposal.js";
import { entityProposals, textProposals, valueProposals } from "./values.js";

/** The characters that open the list, each where it starts something. Elsewhere they are just text. */
const TRIGGERS: Readonly<Record<string, readonly Cursor["kind"][]>> = {
  "<": ["element-name"],
  "/": ["end-tag"],
  "!": ["markup"],
  "?": ["markup"],
  ":": ["element-name", "attribute-name"],
  '"': ["attribute-value"],
  "'": ["attribute-value"],
  "&": ["entity"],
};

function contentProposals(situation: Situation, { parent, span }: Cursor<InContent>): Proposal[] {
  const { store, offset } = situation;
  const values = textProposals(situation, parent);
  // Editors ask at every word of prose, where Enter would then accept an element.
  if (span.start < span.end) return values;
  const elements = elementProposals(
    situation,
    { kind: "element-name", parent, element: Id.None, span },
    offset,
  )
    .filter(({ label }) => !label.endsWith(":"))
    .map((each) => ({ ...each, snippet: `<${each.snippet}` }));
  return [
    ...values,
    ...missingEndTagProposals(store, parent, span),
    ...elements,
    ...markupProposals(store, parent, span),
  ];
}

/** One that also matched the typed `<` would outrank the elements, which start after it. */
function afterLessThan({ snippet, filter, ...proposal }: Proposal): Proposal {
  return {
    ...proposal,
    span: undefined,
    snippet: snippet.slice(1),
    filter: (filter ?? proposal.label).slice(1),
  };
}

function proposalsAt(situation: Situation, cursor: Cursor): Proposal[] {
  const { store } = situation;
  switch (cursor.kind) {
    case "element-name": {
      const elements = elementProposals(situation, cursor);
      if (cursor.element !== Id.None) return elements;
      const span = { start: cursor.span.start - "<".length, end: cursor.span.end };
      return [
        ...missingEndTagProposals(store, cursor.parent, span).map(afterLessThan),
        ...elements,
        ...markupProposals(store, cursor.parent, span).map(afterLessThan),
      ];
    }
    case "attribute-name":
      return attributeProposals(situation, cursor);
    case "attribute-value":
      return valueProposals(situation, cursor);
    case "end-tag":
      return endTagProposals(store, cursor.span);
    case "markup":
      return markupProposals(store, cursor.parent, cursor.span);
    case "entity":
      return entityProposals(situation);
    case "content":
      return contentProposals(situation, cursor);
  }
}

export function completionsAt(
  document: ParsedDocument,
  offset: number,
  client: ClientCapabilities,
  { advice, trigger }: { advice?: Advice; trigger?: string } = {},
): CompletionList | null {
  if (document.isDtd) {
    const typed = trigger === undefined || trigger === "!" ? advice?.wordsAt?.(offset) : undefined;
    if (!typed) return null;
    const range = document.rangeOf(typed.span);
    return {
      isIncomplete: false,
      items: typed.words.map((label) => ({ label, textEdit: { range, newText: label } })),
    };
  }
  const cursor = cursorAt(document.store, offset);
  if (!cursor || (trigger !== undefined && !TRIGGERS[trigger]?.includes(cursor.kind))) return null;
  // The client is about to write the end tag itself.
  if (trigger === "/" && editingCapabilities(client).closesTags && closesTags(document))
    return null;
  const proposals = proposalsAt({ store: document.store, offset, advice }, cursor);
  return completionList(document, client, proposals, { span: cursor.span, offset });
}

export const completion: AdvisedFeature = ({ connection, client, documents }, advisor) => {
  connection.onCompletion(
    documents.handler(async (document, { position, context }) => {
      const offset = document.offsetAt(position);
      const advice = await advisor(document);
      // One has typed on while the schema loaded, so the client must ask again.
      if (!document.isCurrent) return { isIncomplete: true, items: [] };
      return completionsAt(document, offset, client, {
        advice,
        trigger: context?.triggerCharacter,
      });
    }),
  );
  return { completionProvider: { triggerCharacters: Object.keys(TRIGGERS) } };
};
