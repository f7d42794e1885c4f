// Looks the elements of one document up in the table of vocabularies.

import {
  firstChildOfKind,
  Flag,
  Id,
  Kind,
  lookUpPrefix,
  type NameId,
  type NodeId,
  type Store,
} from "#core/tree";
import { VOCABULARIES } from "./vocabularies.js";
import type { Vocabulary } from "./vocabulary.js";

/** The lists of a vocabulary, from the strictest to the freest. */
const LISTS = ["preformatted", "prose", "items", "containers"] as const;

export interface Role {
  readonly list: (typeof LISTS)[number];
  readonly vocabulary: Vocabulary;
  /** The local name that the element's parent must have. */
  readonly parent?: string;
  readonly blocks: ReadonlySet<string>;
}

const NO_ROLES: readonly Role[] = [];
let rolesByLocalName: Map<string, Role[]> | undefined;
const lists = new Map<string, readonly string[]>();

function namesIn(list = ""): readonly string[] {
  let names = lists.get(list);
  if (!names) lists.set(list, (names = list.match(/\S+/g) ?? []));
  return names;
}

function indexRoles(): Map<string, Role[]> {
  const roles = new Map<string, Role[]>();
  for (const list of LISTS) {
    for (const vocabulary of VOCABULARIES) {
      const blocks = new Set(namesIn(vocabulary.blocks));
      for (const path of namesIn(vocabulary[list])) {
        const [name, parent] = path.split("/").reverse();
        roles.set(name, [...(roles.get(name) ?? []), { list, vocabulary, parent, blocks }]);
      }
    }
  }
  return roles;
}

/** The table of names also has those that an edit has removed. */
function isInUse(store: Store, name: NameId): boolean {
  for (let node = 0; node < store.count && name !== Id.None; node++)
    if (
      store.nameId(node) === name ||
      (store.nameId(node) !== Id.None && store.names.prefix(store.nameId(node)) === name)
    )
      return true;
  return false;
}

export class Roles {
  private readonly byName: (readonly Role[] | undefined)[] = [];
  private readonly namespaces = new Map<string, Map<NodeId, string>>();
  private readonly recognised = new Map<Vocabulary, boolean>();

  constructor(private readonly store: Store) {}

  of(element: NodeId): Role | undefined {
    const { store } = this;
    const roles = this.candidates(store.nameId(element));
    if (roles === NO_ROLES) return undefined;
    const namespace = this.namespaceOf(element);
    for (const role of roles) {
      const { vocabulary, parent } = role;
      const fits =
        vocabulary.namespaces?.includes(namespace) ||
        (namespace === "" && this.isRecognised(vocabulary));
      const around = store.parent(element);
      if (fits && (!parent || (around !== Id.None && store.name(around) === parent))) return role;
    }
    return undefined;
  }

  /** The roles that a name may have in this document. Most names have none. */
  private candidates(name: NameId): readonly Role[] {
    const known = this.byName[name];
    if (known) return known;
    const { names } = this.store;
    const hasNamespaces = names.prefix(name) !== Id.None || names.find("xmlns") !== Id.None;
    const roles = (rolesByLocalName ??= indexRoles())
      .get(names.localText(name))
      ?.filter(
        ({ vocabulary }) =>
          vocabulary.namespaces?.some((namespace) => hasNamespaces || namespace === "") ||
          this.isRecognised(vocabulary),
      );
    return (this.byName[name] = roles?.length ? roles : NO_ROLES);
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

  /** Whether the document's elements that have no namespace belong to a vocabulary. */
  private isRecognised(vocabulary: Vocabulary): boolean {
    let verdict = this.recognised.get(vocabulary);
    if (verdict === undefined) this.recognised.set(vocabulary, (verdict = this.shows(vocabulary)));
    return verdict;
  }

  private shows({ publicId, roots, telltales }: Vocabulary): boolean {
    const { store } = this;
    if (publicId?.test(store.dtd?.publicId ?? "")) return true;
    const root = firstChildOfKind(store, Id.Document, Kind.Element);
    if (roots && (root === Id.None || !namesIn(roots).includes(store.name(root)))) return false;
    if (!telltales) return roots !== undefined;
    const isUsed = (name: string): boolean => isInUse(store, store.names.find(name));
    return namesIn(telltales).some((names) => names.split("+").every(isUsed));
  }
}
