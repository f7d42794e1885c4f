import { DocumentHighlightKind, type DocumentHighlight } from "vscode-languageserver";
import type { ParsedDocument } from "../../host/documents.js";
import type { Feature } from "../../host/feature.js";
import { tagNamedAt, tagsOf } from "../tag-at.js";

/** Both names of a tag pair. Elsewhere it is `null`, which leaves the editor to match words. */
export function highlightsAt(document: ParsedDocument, offset: number): DocumentHighlight[] | null {
  const tag = tagNamedAt(document.store, offset);
  if (!tag) return null;
  return tagsOf(document.store, tag.element).map(({ name }) => ({
    range: document.rangeOf(name),
    kind: DocumentHighlightKind.Read,
  }));
}

export const highlight: Feature = ({ connection, documents }) => {
  connection.onDocumentHighlight(
    documents.handler((document, { position }) =>
      highlightsAt(document, document.offsetAt(position)),
    ),
  );
  return { documentHighlightProvider: true };
};
