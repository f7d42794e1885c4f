// The XPath in a stylesheet: https://www.w3.org/TR/xslt-30/#xpath-expressions

import { localNameOf, rootElementOf } from "#core/schema/references";
import {
  attributesOf,
  attributeValue,
  Flag,
  Id,
  Kind,
  lookUpPrefix,
  nameSpan,
  valueOf,
  valueSpan,
  XMLNS_NAMESPACE,
  XSLT,
  type NodeId,
} from "#core/tree";
import { syntaxErrorIn } from "#core/xpath";
import { Doubt } from "../walk/doubts.js";
import type { Subject } from "../walk/subject.js";
import { XSLT_ELEMENTS } from "./xslt.js";

const EXPRESSION =
  /^(?:select|test|match|use|count|from|group-(?:by|adjacent|starting-with|ending-with)|xpath|initial-value|for-each-(?:item|source)|with-params|namespace-context|context-item|key|value)$/;
/** By element, the attributes that may hold `{…}`. */
const TEMPLATES: Readonly<Record<string, RegExp>> = {
  element: /^name(?:space)?$/,
  attribute: /^(?:name|namespace|separator)$/,
  "processing-instruction": /^name$/,
  namespace: /^name$/,
  "value-of": /^separator$/,
  "analyze-string": /^(?:regex|flags)$/,
  message: /^(?:terminate|error-code)$/,
  number: /^(?:format|lang|letter-value|ordinal|start-at|grouping-.*)$/,
  sort: /^(?:lang|order|collation|stable|case-order|data-type)$/,
  "result-document": /^(?!type$|validation$|use-character-maps$)/,
  "source-document": /^href$/,
};

interface Slip {
  readonly start: number;
  readonly end: number;
  readonly message: string;
}

/** The offset of the `}` that ends the expression at `from`, or -1. */
function expressionEnd(text: string, from: number): number {
  const tokens = /"[^"]*"|'[^']*'|\(:|:\)|[{}]/g;
  let [depth, comments] = [0, 0];
  tokens.lastIndex = from;
  for (let found; (found = tokens.exec(text));) {
    const [token] = found;
    if (comments > 0 && /^["']/.test(token)) tokens.lastIndex = found.index + 1;
    else if (token === "(:" || token === ":)")
      comments = Math.max(comments + (token === "(:" ? 1 : -1), 0);
    else if (comments === 0 && token === "{") depth++;
    else if (comments === 0 && token === "}" && depth-- === 0) return found.index;
  }
  return -1;
}

function slipInExpression(text: string, shift = 0): Slip | undefined {
  const error = syntaxErrorIn(text);
  if (!error) return undefined;
  const start = Math.max(Math.min(error.offset, text.trimEnd().length - 1), 0);
  return {
    start: shift + start,
    end: shift + Math.max(Math.min(error.end, text.length), start + 1),
    message: error.message,
  };
}

function slipInTemplate(text: string): Slip | undefined {
  const braces = /\{\{|\}\}|[{}]/g;
  for (let found; (found = braces.exec(text));) {
    const { 0: token, index: start } = found;
    if (token.length === 2) continue;
    const end = token === "{" ? expressionEnd(text, start + 1) : -1;
    if (end < 0)
      return {
        start,
        end: start + 1,
        message: `This "${token}" has no partner. For the character itself, write "${token}${token}".`,
      };
    const inside = text.slice(start + 1, end);
    const slip = /^(?:\s|\(:[^]*:\))*$/.test(inside)
      ? undefined
      : slipInExpression(inside, start + 1);
    if (slip) return slip;
    braces.lastIndex = end + 1;
  }
  return undefined;
}

class Stylesheet {
  constructor(private readonly subject: Subject) {}

  check(): void {
    const { store } = this.subject;
    for (let node = rootElementOf(store); node < store.count; node++) {
      if (store.kind(node) === Kind.Text) this.checkText(node);
      else if (store.kind(node) !== Kind.Element) continue;
      else if (this.isOutOfReach(node)) node = store.subtreeEnd(node) - 1;
      else this.checkElement(node);
    }
  }

  private checkElement(element: NodeId): void {
    const { subject } = this;
    const { store } = subject;
    const isKnown = !this.isXslt(element) || XSLT_ELEMENTS.includes(localNameOf(store, element));
    if (!isKnown && subject.doubts.of(element) === 0)
      subject.report(
        "unexpected-element",
        element,
        nameSpan(store, element),
        `XSLT has no element <${store.name(element)}>.`,
      );
    for (const attribute of attributesOf(store, element)) this.checkAttribute(element, attribute);
  }

  private isXslt(element: NodeId): boolean {
    return this.subject.elementName(element).uri === XSLT;
  }

  /** One of the attributes that any element may have, in XSLT's namespace unless the element is. */
  private standard(element: NodeId, local: string): string | undefined {
    const { subject } = this;
    const uri = this.isXslt(element) ? "" : XSLT;
    for (const attribute of attributesOf(subject.store, element)) {
      const name = subject.attributeName(attribute);
      if (name.local === local && name.uri === uri) return valueOf(subject.store, attribute).trim();
    }
    return undefined;
  }

  private *inherited(element: NodeId, local: string): Generator<[NodeId, string]> {
    const { store } = this.subject;
    for (let at = element; at > Id.Document; at = store.parent(at)) {
      const value = store.kind(at) === Kind.Element ? this.standard(at, local) : undefined;
      if (value !== undefined) yield [at, value];
    }
  }

  /** Data, an extension, a later version, or what is only for some processors. */
  private isOutOfReach(element: NodeId): boolean {
    const { subject } = this;
    const { store } = subject;
    const parent = store.parent(element);
    const { uri, local } = subject.elementName(element);
    const isOutput = uri === XSLT && local === "output";
    if (
      this.standard(element, "use-when") !== undefined ||
      (!isOutput && Number(this.standard(element, "version")) > 3)
    )
      return true;
    if (uri === XSLT) return local === "import-schema";
    if (subject.isUnbound(element)) return true;
    if (parent === rootElementOf(store) && this.isXslt(parent)) return true;
    return [...this.inherited(element, "extension-element-prefixes")].some(([at, prefixes]) =>
      prefixes
        .split(/\s+/)
        .some(
          (prefix) =>
            prefix !== "" && lookUpPrefix(store, at, prefix === "#default" ? "" : prefix) === uri,
        ),
    );
  }

  private checkAttribute(element: NodeId, attribute: NodeId): void {
    const { subject } = this;
    const { store } = subject;
    const { uri, local } = subject.attributeName(attribute);
    if (uri === XMLNS_NAMESPACE || uri === XSLT || store.has(attribute, Flag.Defaulted)) return;
    const owner = localNameOf(store, element);
    const isOwn = this.isXslt(element) && uri === "";
    const isKeyword = local === "use" && owner !== "key";
    if (isOwn && EXPRESSION.test(local) && !isKeyword) this.report(attribute, slipInExpression);
    else if (
      !this.isXslt(element) ||
      (isOwn && Object.hasOwn(TEMPLATES, owner) && TEMPLATES[owner].test(local))
    )
      this.report(attribute, slipInTemplate);
  }

  private checkText(text: NodeId): void {
    const { store } = this.subject;
    if (store.has(text, Flag.Blank) || store.names.find("expand-text") === Id.None) return;
    // An expression may go on in a CDATA section or an entity.
    const isSplit = [store.previousSibling(text), store.nextSibling(text)].some(
      (each) => each !== Id.None && store.kind(each) !== Kind.Element,
    );
    const [nearest] = this.inherited(store.parent(text), "expand-text");
    if (!isSplit && !store.has(text, Flag.Expanded) && /^(?:yes|true|1)$/.test(nearest?.[1] ?? ""))
      this.report(text, slipInTemplate);
  }

  private report(node: NodeId, find: (text: string) => Slip | undefined): void {
    const { subject } = this;
    const { store, doubts } = subject;
    const value = valueOf(store, node);
    const slip =
      doubts.of(node) !== 0 || doubts.has(store.parent(node), Doubt.Name) ? undefined : find(value);
    if (!slip) return;
    const { start, end } =
      store.kind(node) === Kind.Attribute
        ? valueSpan(store, node)
        : { start: store.start(node), end: store.end(node) };
    const isPlain =
      subject.isWritten(node) && !store.has(node, Flag.OwnMarkup) && value.trim() !== "";
    // A reference or a line break of two characters is one in the value.
    const pieces = isPlain ? [...store.source.slice(start, end).matchAll(/&[^;]*;|\r\n|[^]/g)] : [];
    const at = (offset: number): number => start + (pieces.at(offset)?.index ?? end - start);
    const span =
      pieces.length === value.length
        ? subject.firstLine({ start: at(slip.start), end: at(slip.end) })
        : undefined;
    subject.report(
      "invalid-xpath",
      node,
      span && span.end > span.start ? span : subject.valueSpan(node),
      slip.message,
    );
  }
}

export function checkStylesheet(subject: Subject): void {
  new Stylesheet(subject).check();
}

/** 1, 2 or 3. */
export function xsltVersionOf({ store }: Pick<Subject, "store">): number {
  const root = rootElementOf(store);
  const version = Number(
    attributeValue(store, root, "version") ?? attributeValue(store, root, "xsl:version"),
  );
  return version < 2 ? 1 : version < 3 ? 2 : 3;
}
