import { LSPErrorCodes, ResponseError, TextEdit, type Range } from "vscode-languageserver";
import { isQualifiedName } from "#core/tree";
import type { ParsedDocument } from "../../host/documents.js";
import type { Feature } from "../../host/feature.js";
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

export const rename: Feature = ({ connection, client, documents }) => {
  connection.onPrepareRename(
    documents.handler((document, { position }) =>
      renameRangeAt(document, document.offsetAt(position)),
    ),
  );
  connection.onRenameRequest(
    documents.handler((document, { position, newName }) => {
      const edits = renameAt(document, document.offsetAt(position), newName);
      return edits && { changes: { [document.uri]: edits } };
    }),
  );
  const prepares = client.textDocument?.rename?.prepareSupport;
  return { renameProvider: prepares ? { prepareProvider: true } : true };
};
