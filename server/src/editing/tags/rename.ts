import { LSPErrorCodes, ResponseError, TextEdit, type Range } from "vscode-languageserver";
import { isQualifiedName } from "#core/tree";
import type { ParsedDocument } from "../../host/documents.js";
import type { Feature } from "../../host/feature.js";
import { tagNamedAt, tagsOf } from "../tag-at.js";

export function renameRangeAt(document: ParsedDocument, offset: number): Range | null {
  const tag = tagNamedAt(document.store, offset);
  return tag ? document.rangeOf(tag.name) : null;
}

/** Gives both tags the new name, and so also mends a misspelt end tag. */
export function renameAt(
  document: ParsedDocument,
  offset: number,
  newName: string,
): TextEdit[] | null {
  const tag = tagNamedAt(document.store, offset);
  if (!tag) return null;
  const name = newName.trim();
  if (!isQualifiedName(name)) {
    throw new ResponseError(
      LSPErrorCodes.RequestFailed,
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
