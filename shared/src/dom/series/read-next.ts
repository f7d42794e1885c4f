// Reading one node or one document out of a longer text. Only that part is parsed.

import { parseText, type Parsed } from "#core/parse";
import { Char, Id, skipSpace } from "#core/tree";
import { copyTree } from "../edit/copy.js";
import { EditableStore, type Handle } from "../store/editable-store.js";
import { BoundaryScanner, startsDeclaration } from "./boundaries.js";

function firstOffset(text: string, index: number): number {
  if (!Number.isInteger(index) || index < 0) return text.length;
  const at = skipSpace(text, index);
  return text.charCodeAt(at) === Char.BYTE_ORDER_MARK ? skipSpace(text, at + 1) : at;
}

/** The next node as a detached tree, unless it has an error or there is none. */
export function readNode(text: string, index: number): { node: Handle; end: number } | undefined {
  let start = firstOffset(text, index);
  if (start >= text.length) return undefined;
  const isText = text.charCodeAt(start) !== Char.LESS_THAN;
  if (isText) start = index;
  let end = isText ? text.indexOf("<", start) : new BoundaryScanner().nextEnd(text, start);
  if (end === Id.None) end = text.length;
  const markup = text.slice(start, end);
  const isProlog = startsDeclaration(markup, 0) || markup.startsWith("<!DOCTYPE");
  const { store, problems } = parseText(isProlog ? `${markup}<_/>` : markup, {
    fragment: !isProlog,
  });
  if (problems.length > 0) return undefined;
  const editable = new EditableStore(store);
  editable.document = { editable, nodeId: Id.Document };
  return { node: copyTree({ editable, nodeId: store.firstChild(Id.Document) }, true), end };
}

/** The next document, unless it has an error or there is none. */
export function readDocument(text: string, index: number): (Parsed & { end: number }) | undefined {
  const start = firstOffset(text, index);
  const scanner = new BoundaryScanner();
  let end = start;
  do end = scanner.nextEnd(text, end);
  while (end !== Id.None && !scanner.endedElement);
  if (end === Id.None) return undefined;
  end = epilogueEnd(text, end, scanner);
  const parsed = parseText(text.slice(start, end));
  return parsed.problems.length === 0 ? { ...parsed, end } : undefined;
}

/** Comments and instructions after a root belong to it only if the next document cannot have them. */
function epilogueEnd(text: string, rootEnd: number, scanner: BoundaryScanner): number {
  for (let end = rootEnd; end !== Id.None;) {
    const at = skipSpace(text, end);
    if (at === text.length || startsDeclaration(text, at)) return end;
    if (!text.startsWith("<!--", at) && !text.startsWith("<?", at)) break;
    end = scanner.nextEnd(text, at);
  }
  return rootEnd;
}
