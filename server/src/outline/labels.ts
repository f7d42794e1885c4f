// What names an element in the outline.

import {
  firstChildOfKind,
  Id,
  Kind,
  siblingOfKind,
  valueOf,
  type NameId,
  type NodeId,
  type Store,
} from "#core/tree";
import { firstWords, isGenerated, short, wordsOf } from "./words.js";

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
const LABEL_CHILDREN =
  /^(?:id|name|key|title|artifactId|head|speaker|(?:article|book|nav)-?title)$/i;
const ID = /^(?:xml:)?id$/i;
/** A naming child comes early, so a long list of children is not searched. */
const CHILDREN_SEARCHED = 8;

export class Labels {
  private readonly wanted: readonly string[];
  /** The rank from which a naming child is better. A generated id has it, and `type` is below it. */
  private readonly weakness: number;
  private readonly ranks = new Map<NameId, number>();

  constructor(
    private readonly store: Store,
    attributes: readonly string[],
  ) {
    this.wanted = attributes.map((name) => name.toLowerCase());
    const type = this.wanted.indexOf("type");
    this.weakness = (type < 0 ? this.wanted.length : type) - 0.5;
  }

  /** The best labelling attribute's value, or else a naming child's text, which beats a generated id. */
  of(element: NodeId): string {
    const { store } = this;
    let label = "";
    let best = Infinity;
    for (let at = store.firstAttribute(element); at !== Id.None; at = store.nextSibling(at)) {
      const value = this.rankOf(store.nameId(at)) < Infinity ? short(valueOf(store, at)) : "";
      const isWeak = ID.test(store.name(at)) && isGenerated(value);
      const rank = Math.max(this.rankOf(store.nameId(at)), isWeak ? this.weakness : 0);
      if (value !== "" && rank < best) [label, best] = [value, rank];
    }
    return best < this.weakness ? label : this.fromChild(element) || label;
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
    if (found === Id.None) return "";
    // A title may be all in italics. XHTML's `head` is none.
    return /title$/i.test(store.name(found)) ? firstWords(store, found) : wordsOf(store, found);
  }
}
