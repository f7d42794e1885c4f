// Fits proposals to what the client can do.

import {
  InsertTextFormat,
  type ClientCapabilities,
  type CompletionItem,
  type CompletionList,
} from "vscode-languageserver";
import type { Span } from "#core/tree";
import type { ParsedDocument } from "../../host/documents.js";
import { safe } from "../../host/safe-text.js";
import { editingCapabilities } from "../capabilities.js";
import { snippetText } from "../snippets.js";
import type { Proposal } from "./proposal.js";

/** A longer list is narrowed here by what has been typed, and asked for again on each key. */
const MAX_ITEMS = 1000;

export function completionList(
  document: ParsedDocument,
  client: ClientCapabilities,
  proposals: readonly Proposal[],
  cursor: { readonly span: Span; readonly offset: number },
): CompletionList {
  const hasSnippets = client.textDocument?.completion?.completionItem?.snippetSupport === true;
  const { suggestCommand, labelIcons } = editingCapabilities(client);
  const isIncomplete = proposals.length > MAX_ITEMS;
  const typed = document.text.slice(cursor.span.start, cursor.offset).toLowerCase();
  const matching = isIncomplete
    ? proposals.filter(({ label }) => label.toLowerCase().includes(typed))
    : proposals;

  const itemOf = (proposal: Proposal, index: number): CompletionItem[] => {
    const range = document.rangeOf(proposal.span ?? cursor.span);
    // LSP allows no other range.
    if (range.start.line !== range.end.line) return [];
    const label = safe(proposal.label.replace(/\s+/g, " "));
    // An editor lets Enter pass a suggestion that would change nothing, unless it is a snippet.
    const isSnippet = hasSnippets && /[$\\]/.test(proposal.snippet);
    const item: CompletionItem = {
      label: labelIcons ? label.replace(/\$\((?=[\w~-]+\))/g, "\\$&") : label,
      kind: proposal.kind,
      detail: proposal.detail && safe(proposal.detail),
      documentation: proposal.documentation && safe(proposal.documentation),
      filterText: proposal.filter ?? proposal.label,
      sortText: String(index).padStart(String(MAX_ITEMS).length, "0"),
      insertTextFormat: isSnippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
      textEdit: { range, newText: hasSnippets ? proposal.snippet : snippetText(proposal.snippet) },
    };
    if (proposal.leadsOn && suggestCommand)
      item.command = { title: "Suggest", command: suggestCommand };
    return [item];
  };
  return { isIncomplete, items: matching.slice(0, MAX_ITEMS).flatMap(itemOf) };
}
