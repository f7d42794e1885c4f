// Decides how much may change between an element's tags. docs/formatting.md has the rules.

import {
  attributeNamed,
  Flag,
  Id,
  indentBefore,
  Kind,
  rootOf,
  valueOf,
  type NameId,
  type NodeId,
  type Store,
} from "#core/tree";
import { mixedContentOf } from "./prose/mixed.js";
import { Roles, type Role } from "./prose/roles.js";
import type { Style } from "./settings.js";

/** From the freest to the strictest. */
export const enum Content {
  Block,
  Inline,
  /** What would be verbatim for its text, under `text: "reindent"`. */
  Reindented,
  Verbatim,
}

/** Text, CDATA, a reference, or markup that might be any of them. */
export function isCharacterData(kind: Kind): boolean {
  return (
    kind === Kind.Text || kind === Kind.Cdata || kind === Kind.Reference || kind === Kind.Unknown
  );
}

export class ContentKinds {
  private readonly xmlSpace: NameId;
  private readonly roles: Roles;
  /** By name: whether the `preserve` setting has it, and whether the document shows it is prose. */
  private readonly preserved: (boolean | undefined)[] = [];
  private readonly prose: (boolean | undefined)[] = [];

  /** `top` is any node of the tree that is asked about. */
  constructor(
    private readonly store: Store,
    private readonly style: Style,
    private readonly top: NodeId,
    private readonly purpose: "format" | "minify" | "compare" = "format",
  ) {
    this.xmlSpace = store.names.find("xml:space");
    this.roles = new Roles(store);
  }

  /** The kind of an element, or of a fragment, inside a parent of the given kind. */
  of(element: NodeId, parent: Content): Content {
    const { store } = this;
    const text = this.purpose === "minify" ? "keep" : this.style.text;
    let hasText = false;
    let hasElements = false;
    let hasRemarks = false;
    const first = store.firstChild(element);
    for (let at = first; at !== Id.None; at = store.nextSibling(at)) {
      if (store.has(at, Flag.Blank)) continue;
      const kind = store.kind(at);
      if (kind === Kind.Element) hasElements = true;
      else if (!isCharacterData(kind)) hasRemarks = true;
      else if (text === "keep") return Content.Verbatim;
      else hasText = true;
    }
    const isBlank = !hasElements && !hasRemarks && !hasText;
    if (isBlank && (text !== "reindent" || first === Id.None)) return Content.Verbatim;
    const marked = Math.max(this.marked(element), parent) as Content;
    if (text === "reindent" && (hasText || isBlank)) return Math.max(marked, Content.Reindented);
    const role = marked === Content.Block ? this.roleOf(element) : undefined;
    if (hasText) return marked === Content.Block && !role ? marked : Content.Verbatim;
    if (marked !== Content.Block) return marked;
    if (!hasElements) return Content.Inline;
    if (role) return this.holdsBlocks(element, role) ? Content.Block : Content.Inline;
    const isProse = text !== "indent" && this.isProse(element);
    return isProse || this.isRunOfWords(element, first) ? Content.Inline : Content.Block;
  }

  /** What `xml:space`, the `preserve` setting and the vocabularies say, whatever an element holds. */
  marked(element: NodeId): Content {
    const { store } = this;
    if (store.kind(element) !== Kind.Element) return Content.Block;
    if (this.xmlSpace !== Id.None && this.asksToPreserve(element)) return Content.Verbatim;
    if (this.isPreserved(store.nameId(element))) return Content.Verbatim;
    const list = this.roles.of(element)?.list;
    if (list === "preformatted") return Content.Verbatim;
    return list === "prose" ? Content.Inline : Content.Block;
  }

  private asksToPreserve(element: NodeId): boolean {
    const { store } = this;
    const at = attributeNamed(store, element, this.xmlSpace);
    return at !== Id.None && valueOf(store, at).trim() === "preserve";
  }

  private roleOf(element: NodeId): Role | undefined {
    return this.store.kind(element) === Kind.Element ? this.roles.of(element) : undefined;
  }

  private isPreserved(name: NameId): boolean {
    const { names } = this.store;
    const { preserve } = this.style;
    if (preserve.length === 0) return false;
    return (this.preserved[name] ??=
      preserve.includes(names.text(name)) || preserve.includes(names.localText(name)));
  }

  /** Whether a container is laid out. */
  private holdsBlocks(element: NodeId, { list, blocks }: Role): boolean {
    const { store } = this;
    // Whether an item has a line of its own is itself layout, which a comparison must not go by.
    if (list === "items" && this.purpose !== "compare") {
      const start = store.start(element);
      const hasOwnLine = start === Id.None || indentBefore(store.source, start) !== undefined;
      if (hasOwnLine || this.purpose === "minify") return false;
    }
    for (let at = store.firstChild(element); at !== Id.None; at = store.nextSibling(at)) {
      if (store.kind(at) !== Kind.Element) continue;
      if (!blocks.has(store.names.localText(store.nameId(at)))) return false;
    }
    return true;
  }

  /** Whether the internal subset or a namesake shows that an element is prose. */
  private isProse(element: NodeId): boolean {
    const { store } = this;
    const name = store.nameId(element);
    if (name === Id.None) return false;
    const known = this.prose[name];
    if (known !== undefined) return known;
    const declared = store.dtd?.elements.get(store.name(element));
    return (this.prose[name] =
      (declared?.model.startsWith("(#PCDATA") === true && !declared.place.address) ||
      mixedContentOf(store, rootOf(store, this.top)).names.has(name));
  }

  /** `<b>a</b> <i>b</i>`: words in tags, with spaces between them and none at either end. */
  private isRunOfWords(element: NodeId, first: NodeId): boolean {
    const { store } = this;
    if (store.has(first, Flag.Blank)) return false;
    // As a whole document, it is a record that was pasted on one line.
    const parent = store.parent(element);
    if (parent !== Id.None && store.kind(parent) === Kind.Document) return false;
    let last = first;
    let hasSpace = false;
    for (let at = first; at !== Id.None; at = store.nextSibling((last = at))) {
      if (!store.has(at, Flag.Blank)) continue;
      if (/[\r\n]/.test(valueOf(store, at))) return false;
      hasSpace = true;
    }
    if (!hasSpace || store.has(last, Flag.Blank)) return false;

    let hasPlainWord = false;
    for (let at = first; at !== Id.None; at = store.nextSibling(at)) {
      if (store.kind(at) !== Kind.Element) continue;
      if (this.holdsText(at)) hasPlainWord = true;
      else if (!this.wrapsText(at)) return false;
    }
    return hasPlainWord;
  }

  private holdsText(element: NodeId): boolean {
    const { store } = this;
    for (let at = store.firstChild(element); at !== Id.None; at = store.nextSibling(at)) {
      if (isCharacterData(store.kind(at)) && !store.has(at, Flag.Blank)) return true;
    }
    return false;
  }

  /** `<b><i>word</i></b>` is a word too. */
  private wrapsText(element: NodeId): boolean {
    const { store } = this;
    for (let at = store.firstChild(element); at !== Id.None; at = store.firstChild(at)) {
      if (store.kind(at) !== Kind.Element || store.nextSibling(at) !== Id.None) return false;
      if (this.holdsText(at)) return true;
    }
    return false;
  }
}
