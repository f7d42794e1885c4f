// https://www.w3.org/TR/xml/#elementvalid, and the constraints on attributes.

import { quoted } from "#core/datatypes";
import {
  attributeValue,
  childrenOf,
  declaredPrefix,
  findAttribute,
  firstChildOfKind,
  Flag,
  Id,
  Kind,
  normaliseLineEnds,
  valueOf,
  whitespaceToSpaces,
  writtenValue,
  XINCLUDE,
  type Dtd,
  type NodeId,
} from "#core/tree";
import type { Name } from "../model/names.js";
import {
  isElementRule,
  repeating,
  type Content,
  type Shape,
  type Wildcard,
} from "../model/rules.js";
import { Mismatch } from "../values/simple-type.js";
import { Doubt } from "../walk/doubts.js";
import { strayText, undeclared } from "../walk/element-errors.js";
import { Frame, Holds } from "../walk/frame.js";
import type { Ids } from "../walk/ids.js";
import type { Subject } from "../walk/subject.js";
import { invalidValue, missingAttribute, unexpectedAttribute } from "../walk/value-errors.js";
import type { DtdAttribute, DtdElement } from "./declarations.js";

export type DtdTerm = DtdElement | Wildcard;

export const ANY: Content<DtdTerm> = repeating({
  description: "any element",
  isStrict: true,
  accepts: () => true,
});

export interface Validation {
  readonly subject: Subject;
  readonly ids: Ids;
  readonly dtd: Dtd;
  readonly isStandalone: boolean;
  declared(name: string): DtdElement | undefined;
}

export function isStandalone({ store }: Subject): boolean {
  const declaration = firstChildOfKind(store, Id.Document, Kind.Declaration);
  return declaration !== Id.None && attributeValue(store, declaration, "standalone") === "yes";
}

function collapsed(value: string): string {
  return value.includes(" ") ? value.split(" ").filter(Boolean).join(" ") : value;
}

export class DtdFrame extends Frame<DtdTerm> {
  constructor(
    private readonly validation: Validation,
    node: NodeId,
    content: Content<DtdTerm>,
    readonly rule: DtdElement | undefined,
  ) {
    super(validation.subject, node, content, rule?.holds ?? Holds.Anything);
  }

  get shape(): Shape | undefined {
    return this.rule?.shape;
  }

  termFor({ key }: Name): DtdTerm | undefined {
    return this.validation.declared(key);
  }

  text(node: NodeId): void {
    const { store } = this.subject;
    // An entity may stand for whitespace, but a character reference or a CDATA section may not.
    const written = store.has(node, Flag.OwnMarkup)
      ? store.ownMarkup(node).markup
      : writtenValue(store, node);
    const isSpace =
      store.kind(node) === Kind.Text && !/[^ \t\n]/.test(normaliseLineEnds(written, store.version));
    if (!isSpace || this.holds === Holds.Nothing) strayText(this, node);
  }

  open(child: NodeId, term: DtdTerm | undefined): DtdFrame | undefined {
    const { subject, validation } = this;
    const rule =
      term && isElementRule(term) ? term : validation.declared(subject.elementName(child).key);
    if (!rule?.declaration) {
      if (term) undeclared(this, child, `The DTD does not declare ${subject.label(child)}.`);
      // With an unknown root, the DTD is for another kind of document.
      if (this.node === Id.Document) return undefined;
      for (
        let at = subject.store.firstAttribute(child);
        at !== Id.None;
        at = subject.store.nextSibling(at)
      )
        validation.ids.skip(at);
      return new DtdFrame(validation, child, ANY, undefined);
    }
    const frame = new DtdFrame(validation, child, rule.model()?.start ?? ANY, rule);
    frame.checkAttributes(rule);
    return frame;
  }

  close(): void {
    const { subject, node, holds, rule } = this;
    const { store } = subject;
    if (this.isMarred) return;
    if (holds === Holds.Nothing && store.firstChild(node) !== Id.None)
      strayText(this, store.firstChild(node));
    if (holds === Holds.Elements && this.validation.isStandalone && rule?.source?.file)
      if ([...childrenOf(store, node)].some((child) => store.has(child, Flag.Blank)))
        this.notStandalone(node, "whitespace");
  }

  /** https://www.w3.org/TR/xml/#vc-check-rmd */
  private notStandalone(node: NodeId, what: string): void {
    const { subject } = this;
    const message = `The document says standalone="yes", but the external DTD decides on the ${what} of ${subject.label(node)}.`;
    subject.report("invalid-content", node, subject.nameSpan(node), message);
  }

  private checkAttributes(rule: DtdElement): void {
    const { subject, node, validation } = this;
    const { store } = subject;
    let meant: unknown[] | undefined;
    for (let at = store.firstAttribute(node); at !== Id.None; at = store.nextSibling(at)) {
      const name = store.name(at);
      const attribute = rule.attributes.get(name);
      const isDeclaration = declaredPrefix(name) !== undefined;
      const isSupplied = store.has(at, Flag.Defaulted) && (isDeclaration || !attribute);
      if (isSupplied || (isDeclaration && !attribute && valueOf(store, at) === XINCLUDE)) continue;
      if (attribute) this.checkValue(at, attribute);
      else {
        validation.ids.skip(at);
        (meant ??= []).push(unexpectedAttribute(subject, at, [...rule.attributes.values()]));
      }
    }
    for (const attribute of rule.implied) {
      const { isRequired, wordType, declaration, source } = attribute;
      const matters =
        isRequired || wordType === "IDREF" || wordType === "ENTITY" || validation.isStandalone;
      if (!matters) continue;
      const found = findAttribute(store, node, declaration.name);
      const isWritten = found !== Id.None && !store.has(found, Flag.Defaulted);
      if (!isRequired && !isWritten && validation.isStandalone && source.file)
        this.notStandalone(node, "attributes");
      else if (found !== Id.None || meant?.includes(attribute)) continue;
      else if (isRequired) missingAttribute(subject, node, [attribute]);
      else this.noteWords(node, attribute, declaration.value ?? "");
    }
  }

  private checkValue(node: NodeId, attribute: DtdAttribute): void {
    const { subject, validation } = this;
    const { type, presence, value: fixed = "" } = attribute.declaration;
    if (type === "CDATA" && presence !== "#FIXED") return;
    const text = valueOf(subject.store, node);
    const value = type === "CDATA" ? text : collapsed(text);
    const isChanged = presence === "#FIXED" && value !== fixed;
    const mismatch = isChanged
      ? new Mismatch(`It must be ${quoted(fixed)}.`, attribute.values)
      : attribute.mismatchOf(value);
    if (mismatch || subject.doubts.has(node, Doubt.Value)) {
      validation.ids.skip(node);
      if (mismatch) invalidValue(subject, node, text, mismatch);
      return;
    }
    if (
      validation.isStandalone &&
      attribute.source.file &&
      type !== "CDATA" &&
      subject.isWritten(node)
    ) {
      const written = whitespaceToSpaces(writtenValue(subject.store, node));
      if (text !== value || written !== collapsed(written)) this.notStandalone(node, "whitespace");
    }
    this.noteWords(node, attribute, value);
  }

  private noteWords(node: NodeId, { wordType }: DtdAttribute, value: string): void {
    const { subject, ids, dtd } = this.validation;
    if (wordType !== "ID" && wordType !== "IDREF" && wordType !== "ENTITY") return;
    for (const word of value.split(" ")) {
      if (wordType !== "ENTITY") ids.noteWord(node, wordType, word);
      else if (dtd.entities.get(word)?.notation === undefined && !subject.isForeign(node))
        subject.report(
          "invalid-value",
          node,
          subject.valueSpan(node),
          `The DTD has no unparsed entity ${quoted(word)}.`,
        );
    }
  }
}
