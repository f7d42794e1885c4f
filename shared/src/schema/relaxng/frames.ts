// An element as RELAX NG sees it.

import { Id, Kind, valueOf, XMLNS_NAMESPACE, type NodeId, type Store } from "#core/tree";
import { firstPiece, isCharacterData, nextPiece } from "#core/xpath/model";
import type { Name } from "../model/names.js";
import type { Shape } from "../model/rules.js";
import { Mismatch } from "../values/simple-type.js";
import { strayText } from "../walk/element-errors.js";
import { Frame, Holds } from "../walk/frame.js";
import type { Ids } from "../walk/ids.js";
import type { Subject } from "../walk/subject.js";
import { invalidValue, missingAttribute, unexpectedAttribute } from "../walk/value-errors.js";
import { attributeRules } from "./describe.js";
import { hasName } from "./name-classes.js";
import { NOT_ALLOWED, requiredAttributes, TEXT, type Of, type Pattern } from "./patterns.js";
import { Opening, type RngTerm, type State, type States } from "./states.js";
import { afterText, isBlank, isValueOf, mismatchOf } from "./texts.js";

export interface Validation {
  readonly subject: Subject;
  readonly ids: Ids;
  readonly states: States;
  /** All the patterns for an element of this name. */
  openingFor(name: Name): Opening | undefined;
}

const ONLY_TEXT = [TEXT];

function hasChildElements(store: Store, element: NodeId): boolean {
  let at = firstPiece(store, element);
  while (at !== Id.None && store.kind(at) !== Kind.Element) at = nextPiece(store, at);
  return at !== Id.None;
}

export class RngFrame extends Frame<RngTerm> {
  declare content: State;
  private hasFaultyTag = false;

  /** Without child elements, its text is one value, which is checked at its end. */
  constructor(
    private readonly validation: Validation,
    node: NodeId,
    private readonly first: State,
    readonly rule: Opening | undefined,
    private readonly parent: RngFrame | undefined,
  ) {
    super(
      validation.subject,
      node,
      first,
      !parent || hasChildElements(validation.subject.store, node) ? Holds.Elements : Holds.Value,
    );
  }

  get shape(): Shape | undefined {
    return this.rule?.shape;
  }

  termFor(name: Name): RngTerm | undefined {
    const isNamed = (leaf: Pattern): leaf is Of<"element"> =>
      leaf.kind === "element" && hasName(leaf.names, name);
    const own = this.first.anywhere().filter(isNamed);
    return own.length > 0
      ? new Opening(name, own, this.validation.states)
      : this.validation.openingFor(name);
  }

  text(node: NodeId): void {
    const { content } = this;
    const next = content.derive(ONLY_TEXT);
    if (next === content || isBlank(valueOf(this.subject.store, node))) return;
    if (next.pattern !== NOT_ALLOWED) this.content = next;
    else if (content.texts().length === 0) strayText(this, node, this.ruleOnText);
    // Where it may hold only a value, the child element is the mistake.
    else if (content.expected.length > 0)
      strayText(this, node, "may hold a value or elements, but not both");
  }

  private get ruleOnText(): string | undefined {
    if (this.first.shape().isEmpty) return "must be empty";
    return this.first.anywhere().includes(TEXT) ? "may not hold text here" : undefined;
  }

  open(child: NodeId, term: RngTerm | undefined): RngFrame | undefined {
    if (!(term instanceof Opening)) return undefined;
    const frame = new RngFrame(this.validation, child, term.inside(), term, this);
    frame.checkAttributes();
    return frame;
  }

  private checkAttributes(): void {
    const { subject, node } = this;
    const { store } = subject;
    for (let at = store.firstAttribute(node); at !== Id.None; at = store.nextSibling(at)) {
      const name = subject.attributeName(at);
      if (name.uri === XMLNS_NAMESPACE) continue;
      const candidates = this.content.attributesNamed(name);
      if (candidates.length > 0) this.content = this.content.derive(this.matching(at, candidates));
      else this.refuse(at, name);
    }
    const closed = this.content.closed();
    if (closed.pattern === NOT_ALLOWED) {
      this.hasFaultyTag = true;
      for (const choices of requiredAttributes(this.content.pattern))
        missingAttribute(subject, node, attributeRules(choices));
    }
    this.content = closed.pattern === NOT_ALLOWED ? this.content.forgiven() : closed;
  }

  /** The patterns that take an attribute's value. After an error, all of them. */
  private matching(
    attribute: NodeId,
    candidates: readonly Of<"attribute">[],
  ): readonly Of<"attribute">[] {
    if (candidates.length === 1 && candidates[0].value === TEXT) return candidates;
    const { subject, ids, states } = this.validation;
    const text = valueOf(subject.store, attribute);
    const reading = subject.reading(attribute);
    const matched = candidates.filter(({ value }) => isValueOf(states, value, text, reading));
    if (matched.length === 0) {
      const leaves = candidates.flatMap(({ value }) => states.of(value).texts());
      ids.skip(attribute);
      invalidValue(subject, attribute, text, mismatchOf(states, leaves, text, reading));
      return candidates;
    }
    // https://relaxng.org/compatibility-20011203.html#id
    const { value } = matched[0];
    const typed =
      value.kind === "data" && value.type.refers ? value.type.read(text, reading) : undefined;
    if (typed !== undefined && !(typed instanceof Mismatch)) ids.note(attribute, typed);
    return matched;
  }

  private refuse(attribute: NodeId, name: Name): void {
    const { subject, content } = this;
    const isConflict = this.first.attributesNamed(name).length > 0;
    const allowed = isConflict ? [] : content.shape().attributes;
    const meant = unexpectedAttribute(
      subject,
      attribute,
      allowed,
      isConflict ? " together with the ones before it" : "",
    );
    this.validation.ids.skip(attribute);
    if (meant) this.content = content.derive(content.attributesNamed(meant.name));
  }

  close(): void {
    if (this.holds === Holds.Value) this.checkText();
    const { rule, parent, content } = this;
    if (!parent || !rule?.from || rule.elements.length === 1 || !content.isComplete) return;
    // Which of the patterns for its name it has matched decides what may follow it.
    const { pattern } = content;
    const alternatives = pattern.kind === "choice" ? pattern.parts : [pattern];
    const matched = alternatives
      .filter(({ isNullable }) => isNullable)
      .map(({ parts }) => parts[1]);
    const isInPlace = parent.content === rule.from.derive(rule.elements);
    if (isInPlace && !this.isMarred && !this.hasFaultyTag)
      parent.content = rule.from.derive(matched);
  }

  private checkText(): void {
    const { subject, node, content } = this;
    const { states } = this.validation;
    if (
      content.isComplete &&
      content.takesOnlyText() &&
      content.texts().length > 0 &&
      this.rule?.elements.length === 1
    )
      return;
    const text = subject.textOf(node);
    const reading = subject.reading(node);
    const next = afterText(states, content, text, reading);
    const blank = isBlank(text);
    if (next.pattern !== NOT_ALLOWED || (blank && content.isComplete)) {
      this.content = blank
        ? states.of(states.patterns.choice([content.pattern, next.pattern]))
        : next;
    } else if (content.texts().length > 0) {
      invalidValue(subject, node, text, mismatchOf(states, content.texts(), text, reading));
      this.isMarred = true;
    } else if (!blank) {
      const { store } = subject;
      let first = firstPiece(store, node);
      while (!isCharacterData(store.kind(first)) || isBlank(valueOf(store, first)))
        first = nextPiece(store, first);
      strayText(this, first, this.ruleOnText);
      this.isMarred = true;
    }
  }
}
