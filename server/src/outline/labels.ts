// What tells an element from its siblings in the outline.

import { excerpt } from "#core/parse";
import {
  firstChildOfKind,
  Id,
  Kind,
  siblingOfKind,
  skipSpace,
  stringValue,
  valueOf,
  type NameId,
  type NodeId,
  type Store,
} from "#core/tree";

export const LABEL_ATTRIBUTES: readonly string[] = [
  "id",
  "xml:id",
  "name",
  "key",
  "match",
  "Include",
  "ref",
  "path",
  "href",
  "title",
  "type",
];

/** Child elements whose text names their parent, as in `<dependency><artifactId>`. */
const LABEL_CHILDREN = /^(?:id|name|key|title|artifactId)$/i;
/** A naming child comes early, so a long list of children is not searched. */
const CHILDREN_SEARCHED = 8;

function short(text: string): string {
  const start = skipSpace(text, 0);
  return excerpt(
    text
      .slice(start, start + 500)
      .replace(/\s+/g, " ")
      .trim(),
  );
}

export class Labels {
  private readonly wanted: readonly string[];
  private readonly ranks = new Map<NameId, number>();

  constructor(
    private readonly store: Store,
    attributes: readonly string[],
  ) {
    this.wanted = attributes.map((name) => name.toLowerCase());
  }

  /** The value of the best labelling attribute, or else the text of a naming child. */
  of(element: NodeId): string {
    const { store } = this;
    let label = "";
    let best = Infinity;
    for (let at = store.firstAttribute(element); at !== Id.None; at = store.nextSibling(at)) {
      const rank = this.rankOf(store.nameId(at));
      const value = rank < best ? short(valueOf(store, at)) : "";
      if (value !== "") [label, best] = [value, rank];
    }
    return label || this.fromChild(element);
  }

  /** The start of a leaf's text, or `""` for an element that holds others. */
  textOf(element: NodeId): string {
    const { store } = this;
    return firstChildOfKind(store, element, Kind.Element) === Id.None
      ? short(stringValue(store, element))
      : "";
  }

  private rankOf(name: NameId): number {
    let rank = this.ranks.get(name);
    if (rank === undefined) {
      const { names } = this.store;
      const spellings = [names.text(name).toLowerCase(), names.localText(name).toLowerCase()];
      const index =
        names.prefixText(name) === "xmlns"
          ? -1
          : this.wanted.findIndex((wanted) => spellings.includes(wanted));
      this.ranks.set(name, (rank = index < 0 ? Infinity : index));
    }
    return rank;
  }

  private fromChild(element: NodeId): string {
    const { store } = this;
    const first = firstChildOfKind(store, element, Kind.Element);
    if (first === Id.None) return "";
    // A header of its own may hold the name, as in `<command><proto><name>`. A list's first item does not.
    const second = siblingOfKind(store, store.nextSibling(first), Kind.Element);
    const isHeader = second !== Id.None && store.nameId(second) !== store.nameId(first);
    return (
      this.namingText(first) ||
      (isHeader ? this.namingText(firstChildOfKind(store, first, Kind.Element)) : "")
    );
  }

  /** The text of a naming element among `first` and its siblings, unless they are a list of such. */
  private namingText(first: NodeId): string {
    const { store } = this;
    let found: NodeId = Id.None;
    let at = first;
    for (let count = 0; at !== Id.None && count < CHILDREN_SEARCHED; count++) {
      if (found !== Id.None && store.nameId(at) === store.nameId(found)) return "";
      if (found === Id.None && LABEL_CHILDREN.test(store.names.localText(store.nameId(at))))
        found = at;
      at = siblingOfKind(store, store.nextSibling(at), Kind.Element);
    }
    return found === Id.None ? "" : this.textOf(found);
  }
}
