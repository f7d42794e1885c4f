import type { LinkedEditingRanges } from "vscode-languageserver";
import { Id, Kind, nodeAt, spanOf, type Span, type Store } from "#core/tree";
import type { ParsedDocument } from "../../host/documents.js";
import type { Feature } from "../../host/feature.js";
import { isUnclosed } from "../open-elements.js";
import { isFinished, tagNamedAt, tagsOf, textOf } from "../tag-at.js";

/** The link holds while the name matches this. An editor's own pattern breaks at `:` and `.`. */
const NAME_PATTERN = String.raw`[^\s<>/="'&!?]+`;

function namedPair(store: Store, offset: number): Span[] | undefined {
  const tag = tagNamedAt(store, offset);
  // A tag that is still being typed may have taken another element's end tag.
  if (!tag || !isFinished(store, tag.element) || isUnclosed(store, tag.element)) return undefined;
  const [start, end] = tagsOf(store, tag.element).map(({ name }) => name);
  return end && textOf(store, start) === textOf(store, end) ? [start, end] : undefined;
}

/** `<>` and `</>` are no element, but are what is left when one deletes a name to type another. */
function namelessPair(store: Store, offset: number): Span[] | undefined {
  const { source } = store;
  const nameless = /<(?:\s[^<>]*)?>/y;
  const startsNameless = (at: number): boolean => {
    nameless.lastIndex = at;
    return at >= 0 && nameless.test(source);
  };
  const pair = (start: number, end: number): Span[] | undefined => {
    const opener = nodeAt(store, start);
    const closer = nodeAt(store, end);
    // The parser may have taken `</>` for the parent's end tag.
    const level = store.kind(closer) === Kind.Unknown ? store.parent(closer) : closer;
    if (store.kind(opener) !== Kind.Text || store.parent(opener) !== level) return undefined;
    return [start + "<".length, end + "</".length].map((at) => ({ start: at, end: at }));
  };
  if (startsNameless(offset - 1)) {
    const end = source.indexOf("</>", offset);
    return end < 0 ? undefined : pair(offset - 1, end);
  }
  const end = offset - "</".length;
  if (end < 0 || !source.startsWith("</>", end)) return undefined;
  for (let at = nodeAt(store, end); at !== Id.None; at = store.previousSibling(at)) {
    // A text holds a `<` only where that starts no tag.
    const lone =
      store.kind(at) === Kind.Text ? textOf(store, spanOf(store, at)).lastIndexOf("<") : -1;
    if (lone >= 0 && startsNameless(store.start(at) + lone))
      return pair(store.start(at) + lone, end);
  }
  return undefined;
}

export function linkedRangesAt(
  document: ParsedDocument,
  offset: number,
): LinkedEditingRanges | null {
  const names = namedPair(document.store, offset) ?? namelessPair(document.store, offset);
  if (!names) return null;
  return { ranges: names.map((name) => document.rangeOf(name)), wordPattern: NAME_PATTERN };
}

export const linkedEditing: Feature = ({ connection, documents }) => {
  connection.languages.onLinkedEditingRange(
    documents.handler((document, { position }) =>
      linkedRangesAt(document, document.offsetAt(position)),
    ),
  );
  return { linkedEditingRangeProvider: true };
};
