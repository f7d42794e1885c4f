import {
  LSPErrorCodes,
  ResponseError,
  TextEdit,
  type Range,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { isQualifiedName } from "#core/tree";
import type { ParsedDocument } from "../../host/documents.js";
import type { AdvisedFeature, AdvisedSymbol } from "../../schemas/advice/advisor.js";
import { tagNamedAt, tagsOf } from "../tag-at.js";
import { prefixAt, prefixSpans, type Prefix } from "./rename-prefix.js";

export function renameRangeAt(document: ParsedDocument, offset: number): Range | null {
  const span = prefixAt(document.store, offset)?.span ?? tagNamedAt(document.store, offset)?.name;
  return span ? document.rangeOf(span) : null;
}

function refusal(message: string): Error {
  return new ResponseError(LSPErrorCodes.RequestFailed, message);
}

function renamePrefix(document: ParsedDocument, { declaration }: Prefix, name: string): TextEdit[] {
  if (name.includes(":") || !isQualifiedName(name))
    throw refusal('A prefix starts with a letter or "_", and has no symbols but "-" and ".".');
  if (name === "xml" || name === "xmlns") throw refusal(`The prefix "${name}" is reserved.`);
  const spans = prefixSpans(document.store, declaration, name);
  if (!spans) throw refusal(`The prefix "${name}" is already in use there.`);
  return spans.map((span) => TextEdit.replace(document.rangeOf(span), name));
}

/** Renames a prefix, or else both tags, which also mends a misspelt end tag. */
export function renameAt(
  document: ParsedDocument,
  offset: number,
  newName: string,
): TextEdit[] | null {
  const tag = tagNamedAt(document.store, offset);
  const name = newName.trim();
  const prefix = prefixAt(document.store, offset);
  if (prefix && !(tag && name.includes(":"))) return renamePrefix(document, prefix, name);
  if (!tag) return null;
  if (!isQualifiedName(name)) {
    throw refusal(
      'An XML name starts with a letter or "_", and has no spaces or symbols but "-", "." and one ":".',
    );
  }
  return tagsOf(document.store, tag.element).map((each) =>
    TextEdit.replace(document.rangeOf(each.name), name),
  );
}

function renameSymbol(symbol: AdvisedSymbol, name: string): WorkspaceEdit {
  const reason = symbol.refusalOf(name);
  if (reason) throw refusal(reason);
  const changes: Record<string, TextEdit[]> = {};
  for (const { uri, range } of symbol.mentions)
    (changes[uri] ??= []).push(TextEdit.replace(range, name));
  return { changes };
}

export const rename: AdvisedFeature = ({ connection, client, documents }, advisor) => {
  const symbolAt = async (
    document: ParsedDocument,
    offset: number,
  ): Promise<AdvisedSymbol | undefined> =>
    renameRangeAt(document, offset) ? undefined : (await advisor(document))?.symbolAt?.(offset);
  connection.onPrepareRename(
    documents.handler(async (document, { position }) => {
      const offset = document.offsetAt(position);
      const symbol = await symbolAt(document, offset);
      if (!document.isCurrent) return null;
      return symbol ? document.rangeOf(symbol.span) : renameRangeAt(document, offset);
    }),
  );
  connection.onRenameRequest(
    documents.handler(async (document, { position, newName }) => {
      const offset = document.offsetAt(position);
      const symbol = await symbolAt(document, offset);
      if (!document.isCurrent) throw refusal("The document changed meanwhile. Try again.");
      if (symbol) return renameSymbol(symbol, newName.trim());
      const edits = renameAt(document, offset, newName);
      return edits && { changes: { [document.uri]: edits } };
    }),
  );
  const prepares = client.textDocument?.rename?.prepareSupport;
  return { renameProvider: prepares ? { prepareProvider: true } : true };
};
