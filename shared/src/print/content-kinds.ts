// Decides how much may change between an element's tags. docs/formatting.md has the rules.

import {
  attributeValue,
  firstChildOfKind,
  Flag,
  Id,
  Kind,
  lookUpPrefix,
  valueOf,
  type NameId,
  type NodeId,
  type Store,
} from "#core/tree";
import type { Style } from "./settings.js";
import { VOCABULARIES, type Vocabulary } from "./vocabulary.js";

/** From the freest to the strictest. */
export const enum Content {
  Block,
  Inline,
  Verbatim,
}

interface Rule {
  readonly vocabulary: Vocabulary;
  readonly content: Content;
}

const NO_RULES: readonly Rule[] = [];
let rulesByLocalName: Map<string, Rule[]> | undefined;

function rulesFor(localName: string): readonly Rule[] {
  if (!rulesByLocalName) {
    const rules = (rulesByLocalName = new Map<string, Rule[]>());
    const add = (vocabulary: Vocabulary, names: string | undefined, content: Content): void => {
      for (const name of names?.split(" ") ?? []) {
        rules.set(name, [...(rules.get(name) ?? []), { vocabulary, content }]);
      }
    };
    for (const vocabulary of VOCABULARIES) {
      add(vocabulary, vocabulary.inline, Content.Inline);
      add(vocabulary, vocabulary.verbatim, Content.Verbatim);
    }
  }
  return rulesByLocalName.get(localName) ?? NO_RULES;
}

/** Text, CDATA, a reference, or markup that might be any of them. */
export function isCharacterData(kind: Kind): boolean {
  return (
    kind === Kind.Text || kind === Kind.Cdata || kind === Kind.Reference || kind === Kind.Unknown
  );
}

export class ContentKinds {
  private readonly hasXmlSpace: boolean;
  /** What a name alone says: that it is preserved, or the rules that its namespace chooses from. */
  private readonly byName = new Map<NameId, readonly Rule[] | "preserve">();
  private readonly namespaces = new Map<string, Map<NodeId, string>>();
  private rootName: string | undefined;

  constructor(
    private readonly store: Store,
    private readonly style: Style,
  ) {
    this.hasXmlSpace = store.names.find("xml:space") !== Id.None;
  }

  /** The kind of an element, or of a fragment, inside a parent of the given kind. */
  of(element: NodeId, parent: Content): Content {
    const { store } = this;
    let hasText = false;
    let hasElements = false;
    let hasRemarks = false;
    const first = store.firstChild(element);
    for (let at = first; at !== Id.None; at = store.nextSibling(at)) {
      if (store.has(at, Flag.Blank)) continue;
      const kind = store.kind(at);
      if (kind === Kind.Element) hasElements = true;
      else if (!isCharacterData(kind)) hasRemarks = true;
      else if (this.style.text === "keep") return Content.Verbatim;
      else hasText = true;
    }
    if (!hasElements && !hasRemarks && !hasText) return Content.Verbatim;
    const marked = Math.max(this.marked(element), parent) as Content;
    if (hasText) return marked === Content.Block ? marked : Content.Verbatim;
    if (marked !== Content.Block) return marked;
    return !hasElements || this.isRunOfWords(first) ? Content.Inline : Content.Block;
  }

  /** What `xml:space`, the `preserve` setting and the vocabularies say of an element. */
  marked(element: NodeId): Content {
    const { store } = this;
    if (store.kind(element) !== Kind.Element) return Content.Block;
    if (this.hasXmlSpace && attributeValue(store, element, "xml:space")?.trim() === "preserve") {
      return Content.Verbatim;
    }
    const rules = this.rulesOf(store.nameId(element));
    if (rules === "preserve") return Content.Verbatim;
    if (rules === NO_RULES) return Content.Block;
    const namespace = this.namespaceOf(element);
    const rule = rules.find(
      ({ vocabulary }) =>
        vocabulary.namespaces.includes(namespace) ||
        (namespace === "" && this.hasRootOf(vocabulary)),
    );
    return rule?.content ?? Content.Block;
  }

  /** Remembers the answer for each parent, so that a deep element does not walk to the root. */
  private namespaceOf(element: NodeId): string {
    const { store } = this;
    const prefix = store.names.prefixText(store.nameId(element));
    const known = this.namespaces.get(prefix) ?? new Map<NodeId, string>();
    this.namespaces.set(prefix, known);
    let at = element;
    while (at !== Id.None && !known.has(at) && !store.has(at, Flag.Declares)) at = store.parent(at);
    const namespace = known.get(at) ?? lookUpPrefix(store, at, prefix);
    if (at !== element) known.set(store.parent(element), namespace);
    return namespace;
  }

  private rulesOf(name: NameId): readonly Rule[] | "preserve" {
    let rules = this.byName.get(name);
    if (!rules) {
      const { names } = this.store;
      const { preserve } = this.style;
      const localName = names.localText(name);
      const isPreserved = preserve.includes(names.text(name)) || preserve.includes(localName);
      this.byName.set(name, (rules = isPreserved ? "preserve" : rulesFor(localName)));
    }
    return rules;
  }

  private hasRootOf({ roots }: Vocabulary): boolean {
    const { store } = this;
    if (this.rootName === undefined) {
      const root = firstChildOfKind(store, Id.Document, Kind.Element);
      const isDocBook = store.dtd?.publicId?.includes("DocBook") === true;
      this.rootName = isDocBook ? "book" : root === Id.None ? "" : store.name(root);
    }
    return roots !== undefined && ` ${roots} `.includes(` ${this.rootName} `);
  }

  /** `<b>a</b> <i>b</i>`: words in tags, with spaces between them and none at either end. */
  private isRunOfWords(first: NodeId): boolean {
    const { store } = this;
    if (store.has(first, Flag.Blank)) return false;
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
