// Repeated attributes, and https://www.w3.org/TR/xml-names/

import {
  declaredPrefix,
  Flag,
  Id,
  isQualifiedName,
  Kind,
  nameSpan,
  skipSpaceBack,
  valueOf,
  XML_NAMESPACE,
  XMLNS_NAMESPACE,
  type NameId,
  type NodeId,
  type Store,
} from "#core/tree";
import { excerpt, fix, type Reporter } from "./reporter.js";
import { WELL_KNOWN_PREFIXES } from "./well-known-prefixes.js";

const FOREVER = 0x7fffffff;

interface Binding {
  readonly element: NodeId;
  readonly prefix: string;
  /** What the prefix meant outside the element. */
  readonly hidden: string | undefined;
}

/**
 * A document has few names and uses them often. So a name that has passed its checks is "settled",
 * and a tag made only of settled names skips them. A prefixed name stays settled until the
 * bindings change.
 */
export class NameChecks {
  /** By name: the last `epoch` for which it is settled. */
  private settledUntil: Int32Array = new Int32Array(16);
  /** By name: the last element that had an attribute of that name. */
  private seenOn: Int32Array = new Int32Array(16);
  private epoch = 1;
  private readonly uris = new Map([["xml", XML_NAMESPACE]]);
  private readonly bindings: Binding[] = [];
  /** The first prefix of each URI. Only a second one lets two different names be one attribute. */
  private readonly firstPrefixes = new Map<string, string>();
  private hasAliases = false;
  /** The prefixes that have been reported as unbound: one missing declaration is one error. */
  private readonly unbound = new Set<string>();
  /** Prefixes may be declared where we cannot see: around an entity, or by an unread DTD. */
  excusesPrefixes = false;

  constructor(
    private readonly store: Store,
    private readonly reporter: Reporter,
  ) {}

  isSettled(name: NameId): boolean {
    return name < this.settledUntil.length && this.settledUntil[name] >= this.epoch;
  }

  /** Whether an attribute's name is settled, and is not yet on this element. */
  isSettledAndNew(name: NameId, element: NodeId): boolean {
    if (!this.isSettled(name) || this.seenOn[name] === element) return false;
    this.seenOn[name] = element;
    return true;
  }

  /** Makes every name go through its checks again, as the DTD may have rules for it. */
  unsettle(): void {
    this.settledUntil.fill(0);
  }

  /** https://www.w3.org/TR/xml/#uniqattspec */
  checkRepeats(element: NodeId): void {
    const { store } = this;
    const first = store.firstAttribute(element);
    if (first === Id.None || store.nextSibling(first) === Id.None) return;
    const seen = new Map<NameId, NodeId>();
    for (let at = first; at !== Id.None; at = store.nextSibling(at)) {
      // A word without a value has its own error, and may not be an attribute at all.
      if (store.has(at, Flag.Broken)) continue;
      const earlier = seen.get(store.nameId(at));
      if (earlier === undefined) seen.set(store.nameId(at), at);
      else this.reportRepeat(at, earlier);
    }
  }

  /** Takes in an element's declarations and checks its names. `ruled` names never settle. */
  enter(element: NodeId, ruled: ReadonlyMap<string, unknown>): void {
    const { store } = this;
    this.bind(element);
    this.checkName(element, ruled);
    for (let at = store.firstAttribute(element); at !== Id.None; at = store.nextSibling(at)) {
      this.checkName(at, ruled);
    }
    if (this.hasAliases) this.checkExpandedNames(element);
  }

  /** Takes in an element's declarations. */
  bind(element: NodeId): void {
    const { store } = this;
    for (let at = store.firstAttribute(element); at !== Id.None; at = store.nextSibling(at)) {
      const prefix = declaredPrefix(store.name(at));
      if (prefix === undefined) continue;
      store.addFlags(element, Flag.Declares);
      const isBroken = store.has(at, Flag.Broken);
      const uri = valueOf(store, at) || (isBroken ? "?" : "");
      const fault = isBroken ? undefined : this.faultOfBinding(prefix, uri);
      if (fault) this.reporter.report("invalid-namespace", nameSpan(store, at), fault);
      if (prefix === "" || prefix === "xml") continue;
      this.bindings.push({ element, prefix, hidden: this.uris.get(prefix) });
      this.uris.set(prefix, fault ? "?" : uri);
      if (!this.firstPrefixes.has(uri)) this.firstPrefixes.set(uri, prefix);
      this.hasAliases ||= this.firstPrefixes.get(uri) !== prefix;
      this.epoch++;
    }
  }

  leave(element: NodeId): void {
    const { bindings } = this;
    while (bindings.length > 0 && bindings[bindings.length - 1].element === element) {
      const { prefix, hidden } = bindings.pop() as Binding;
      if (hidden === undefined) this.uris.delete(prefix);
      else this.uris.set(prefix, hidden);
      this.epoch++;
    }
  }

  /** https://www.w3.org/TR/xml-names/#xmlReserved */
  private faultOfBinding(prefix: string, uri: string): string | undefined {
    if (prefix === "xmlns") return 'The prefix "xmlns" cannot be declared. Remove the declaration.';
    if (prefix === "xml" && uri !== XML_NAMESPACE) {
      return `The prefix "xml" always stands for ${XML_NAMESPACE}. Remove the declaration.`;
    }
    if (uri === XMLNS_NAMESPACE || (uri === XML_NAMESPACE && prefix !== "xml")) {
      return `The namespace ${uri} is reserved. Remove the declaration.`;
    }
    if (uri === "" && prefix !== "" && this.store.version === "1.0") {
      return `The prefix "${excerpt(prefix)}" has an empty namespace. Give it a URI.`;
    }
    return undefined;
  }

  private checkName(node: NodeId, ruled: ReadonlyMap<string, unknown>): void {
    const { store } = this;
    const name = store.nameId(node);
    if (this.isSettled(name)) return;
    const text = store.name(node);
    const isAttribute = store.kind(node) === Kind.Attribute;
    if (isAttribute && store.has(node, Flag.Broken)) return;
    if (!text.includes(":")) {
      if (text !== "xmlns" && !ruled.has(text)) this.settle(name, FOREVER);
      return;
    }
    const prefix = store.names.prefixText(name);
    if (!isQualifiedName(text) || (prefix === "xmlns" && !isAttribute)) {
      const rule =
        prefix === "xmlns" && !isAttribute
          ? 'An element cannot have the prefix "xmlns"'
          : "A name has at most one colon, with a name on either side of it";
      const message = `"${excerpt(text)}" is not a valid name. ${rule}.`;
      this.reporter.report("invalid-name", nameSpan(store, node), message);
    } else if (this.uris.get(prefix)) {
      if (!this.hasAliases && !ruled.has(text)) this.settle(name, this.epoch);
    } else if (prefix !== "xmlns" && !this.excusesPrefixes && !this.unbound.has(prefix)) {
      this.reportUnbound(node, prefix);
    }
  }

  private settle(name: NameId, until: number): void {
    if (name >= this.settledUntil.length) {
      const grown = new Int32Array(name * 2);
      grown.set(this.settledUntil);
      this.settledUntil = grown;
      this.seenOn = new Int32Array(grown.length);
    }
    this.settledUntil[name] = until;
  }

  /** https://www.w3.org/TR/xml-names/#uniqAttrs */
  private checkExpandedNames(element: NodeId): void {
    const { store } = this;
    let seen: Map<string, NodeId> | undefined;
    for (let at = store.firstAttribute(element); at !== Id.None; at = store.nextSibling(at)) {
      const name = store.nameId(at);
      const uri = this.uris.get(store.names.prefixText(name));
      if (!uri || uri === "?") continue;
      const key = `${store.names.localText(name)} ${uri}`;
      const earlier = (seen ??= new Map<string, NodeId>()).get(key);
      if (earlier === undefined) seen.set(key, at);
      else if (store.nameId(earlier) !== name) this.reportRepeat(at, earlier);
    }
  }

  private reportRepeat(attribute: NodeId, earlier: NodeId): void {
    const { store } = this;
    const [name, first] = [attribute, earlier].map((node) => excerpt(store.name(node)));
    const how = name === first ? "is repeated" : `repeats "${first}", which has the same namespace`;
    const start = skipSpaceBack(store.source, store.start(attribute));
    const removal = fix(`Remove the repeated "${name}"`, start, store.end(attribute), "");
    this.reporter.report(
      "duplicate-attribute",
      nameSpan(store, attribute),
      `The attribute "${name}" ${how}. Remove one of the two.`,
      {
        related: { ...nameSpan(store, earlier), message: `"${first}" is first given here.` },
        fixes: store.has(attribute, Flag.Expanded | Flag.Defaulted) ? [] : [removal],
      },
    );
  }

  private reportUnbound(node: NodeId, prefix: string): void {
    const { store } = this;
    this.unbound.add(prefix);
    // On the root, one declaration serves every other use of the prefix too.
    let root = node;
    while (store.parent(root) !== Id.Document) root = store.parent(root);
    const at = nameSpan(store, root).end;
    const uri = store.kind(root) === Kind.Element ? WELL_KNOWN_PREFIXES.get(prefix) : undefined;
    const declaration = `xmlns:${excerpt(prefix)}="${uri ?? "…"}"`;
    this.reporter.report(
      "unbound-prefix",
      nameSpan(store, node),
      `The prefix "${excerpt(prefix)}" is not declared. Add ${declaration} to this element or one around it.`,
      { fixes: uri ? [fix(`Declare the prefix "${prefix}"`, at, at, ` ${declaration}`)] : [] },
    );
  }
}
