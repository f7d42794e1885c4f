// Why a document is not formatted, in words for its author.

import { excerpt } from "#core/parse";
import { Content, ContentKinds, resolveStyle, type FormatStyle } from "#core/print";
import { firstChildOfKind, Id, Kind, Lines, type Store } from "#core/tree";
import type { ParsedFile } from "../host/parse-file.js";
import { safeLine } from "../host/safe-text.js";

/** Why nothing may change. `firstLine` is the number of the text's first line. */
export function obstacleIn(
  { store, problems, isDtd }: ParsedFile,
  firstLine = 1,
): string | undefined {
  if (isDtd) return `${store.dtd ? "DTD" : "Compact RELAX NG"} files are left as they are.`;
  const problem = problems.find(({ structural }) => structural);
  if (!problem) return undefined;
  const line = new Lines(store.source).positionAt(problem.start).line + firstLine;
  return `Line ${line}: ${safeLine(problem.message)}`;
}

/** Why the root's children are not laid out, if it has some and they are not. */
export function verbatimRoot(store: Store, style: FormatStyle): string | undefined {
  const root = firstChildOfKind(store, Id.Document, Kind.Element);
  if (root === Id.None) return "There is no element in the text.";
  if (firstChildOfKind(store, root, Kind.Element) === Id.None) return undefined;
  const kinds = new ContentKinds(store, resolveStyle(style), Id.Document);
  if (kinds.of(root, Content.Block) !== Content.Verbatim) return undefined;
  const name = `<${excerpt(store.name(root))}>`;
  return kinds.marked(root) === Content.Verbatim
    ? `The whitespace in the root ${name} is preserved, by xml:space, its vocabulary or the preserve setting.`
    : `The root ${name} holds text, so all whitespace in it is content.`;
}
