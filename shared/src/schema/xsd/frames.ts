// https://www.w3.org/TR/xmlschema11-1/#cvc-elt

import { attributesOf, Id, Kind, valueOf, XSI, type NodeId } from "#core/tree";
import { firstPiece, isCharacterData, nextPiece } from "#core/xpath/model";
import { nameOf, type Name } from "../model/names.js";
import { NO_CHILDREN, type AttributeRule, type Content, type Shape } from "../model/rules.js";
import { listed } from "../model/wording.js";
import { builtInSimpleType, Mismatch, SimpleType } from "../values/simple-type.js";
import { strayText, undeclared } from "../walk/element-errors.js";
import { Frame, Holds } from "../walk/frame.js";
import { invalidValue, missingAttribute, unexpectedAttribute } from "../walk/value-errors.js";
import type { Implied, Tests } from "./assertions.js";
import {
  checkAttributes,
  checkValue,
  fixedMismatch,
  type AttributeRules,
} from "./attribute-checks.js";
import type { Children } from "./children.js";
import type { Compiler } from "./compile/compiler.js";
import {
  ANY_TYPE,
  ElementDeclaration,
  isDerived,
  shapeOf,
  type Test,
  type Type,
  type XsdTerm,
} from "./components.js";
import { chosenType, isAbstract, replacements } from "./governing-type.js";
import type { Identities } from "./identity.js";
import type { Run } from "./run.js";

/** A type as the check of an element needs it, whether simple or complex. */
export interface Plan extends AttributeRules {
  readonly type: Type;
  readonly holds: Holds;
  readonly simple: SimpleType | undefined;
  readonly children: Children | undefined;
  readonly assertions: readonly Test[];
  readonly isInheriting: boolean;
}

/** What all the frames of one document share. */
export interface Validation {
  readonly schema: Compiler;
  readonly run: Run;
  readonly tests: Tests;
  readonly identities: Identities;
  /** The document has a name that may be `xsi:type` or `xsi:nil`. */
  readonly usesXsi: boolean;
  /** By the index of a declaration that is no more than its type, which has a simple value. */
  readonly leafPlans: readonly (Plan | undefined)[];
  planOf(type: Type): Plan;
}

const XSI_TYPE = nameOf(XSI, "type");
const XSI_NIL = nameOf(XSI, "nil");
const BOOLEAN = builtInSimpleType("boolean") as SimpleType;
const NOTHING_INHERITED: readonly Implied[] = [];

function xsiAttribute(
  { run: { subject }, usesXsi }: Validation,
  element: NodeId,
  { key }: Name,
): NodeId {
  if (!usesXsi) return Id.None;
  const { store } = subject;
  let at = store.firstAttribute(element);
  while (at !== Id.None && subject.attributeName(at).key !== key) at = store.nextSibling(at);
  return at;
}

export class XsdFrame extends Frame<XsdTerm> {
  private inherited = NOTHING_INHERITED;
  /** The type before any `xsi:type`. */
  private declared: Type;
  private isNil = false;
  private readonly errorsBefore: number;
  private readonly defaultedBefore: number;

  constructor(
    protected readonly validation: Validation,
    node: NodeId,
    content: Content<XsdTerm>,
    holds: Holds,
    private readonly plan: Plan,
    readonly rule: ElementDeclaration | undefined,
  ) {
    super(validation.run.subject, node, content, holds);
    this.declared = plan.type;
    this.errorsBefore = this.subject.problems.length;
    this.defaultedBefore = validation.run.defaulted;
  }

  get shape(): Shape | undefined {
    const { subject, node, rule, declared } = this;
    if (!rule && this.plan.type === ANY_TYPE) return undefined;
    const shape = shapeOf(this.plan.type, rule?.preset);
    const values =
      declared === ANY_TYPE
        ? []
        : replacements(subject, node, this.validation.schema.types, declared, rule);
    const hasChoice = values.length > (declared.name && !isAbstract(declared) ? 1 : 0);
    const further: AttributeRule[] = [
      {
        name: XSI_TYPE,
        values,
        isRequired: isAbstract(declared),
        documentation: "A derived type to use in place of the declared one.",
      },
      {
        name: XSI_NIL,
        values: BOOLEAN.values,
        isRequired: false,
        documentation: "Whether the element has no value.",
      },
    ].filter(({ name }) => (name === XSI_TYPE ? hasChoice : rule?.isNillable));
    return { ...shape, attributes: [...shape.attributes, ...further] };
  }

  termFor(name: Name): XsdTerm | undefined {
    return this.plan.children?.declarationOf(name) ?? this.validation.schema.elements.get(name.key);
  }

  text(node: NodeId): void {
    const text = valueOf(this.subject.store, node);
    if (this.holds === Holds.Nothing ? text !== "" : /[^ \t\r\n]/.test(text))
      strayText(this, node, this.isNil ? "must be empty, as it is nil" : undefined);
  }

  open(child: NodeId, term: XsdTerm | undefined): XsdFrame | undefined {
    if (term instanceof ElementDeclaration)
      return this.checksAsLeaf(child, term) ? undefined : this.enter(child, term);
    if (!term || term.processing === "skip") return undefined;
    const { subject, validation } = this;
    const name = subject.elementName(child);
    const declaration = validation.schema.elements.get(name.key);
    if (!declaration && term.isStrict && xsiAttribute(validation, child, XSI_TYPE) === Id.None) {
      this.isMarred = true;
      if (!subject.lackedNamespaces.has(name.uri))
        undeclared(this, child, `No schema declares ${subject.label(child)}.`);
      return undefined;
    }
    const frame = this.enter(child, declaration);
    if (frame && (declaration || frame.plan.type !== ANY_TYPE)) this.checkConsistency(frame, name);
    return frame;
  }

  /** Most elements hold one text, and have nothing special in their declaration. Those need no frame. */
  private checksAsLeaf(element: NodeId, declaration: ElementDeclaration): boolean {
    const { subject, validation } = this;
    const { store } = subject;
    const { run } = validation;
    const plan = validation.leafPlans[declaration.index];
    if (
      !plan?.simple ||
      subject.isSilent ||
      xsiAttribute(validation, element, XSI_TYPE) !== Id.None ||
      xsiAttribute(validation, element, XSI_NIL) !== Id.None
    )
      return false;
    const text = store.firstChild(element);
    if (text === Id.None || store.kind(text) !== Kind.Text || store.nextSibling(text) !== Id.None)
      return false;
    run.note(element, plan.type);
    checkAttributes(run, element, plan);
    if (!plan.simple.takesAnyText)
      checkValue(run, element, valueOf(store, text), plan.simple, undefined);
    return true;
  }

  /** What a wildcard takes may not differ in type from a sibling of its name. */
  private checkConsistency({ plan, node }: XsdFrame, name: Name): void {
    const { subject, validation } = this;
    if (validation.schema.documents.version === "1.0") return;
    for (
      let at: Type | undefined = this.plan.type;
      at && at !== ANY_TYPE && !(at instanceof SimpleType);
      at = at.base
    ) {
      const local = validation.planOf(at).children?.declarationOf(name);
      if (!local) continue;
      const message = `${subject.label(node)} has another type here than its parent's type declares for it.`;
      if (!isDerived(plan.type, local.type))
        subject.report("invalid-content", node, subject.nameSpan(node), message);
      return;
    }
  }

  protected enter(
    child: NodeId,
    declaration: ElementDeclaration | undefined,
  ): XsdFrame | undefined {
    const { subject, validation } = this;
    const { run, schema } = validation;
    if (declaration?.isAbstract) return this.refuseAbstract(child, declaration);
    let declared = declaration?.type ?? ANY_TYPE;
    if (declaration && declaration.alternatives.length > 0)
      declared =
        validation.tests.choose(child, declaration.alternatives, this.inheritedBy(child)) ??
        declared;
    const choice = xsiAttribute(validation, child, XSI_TYPE);
    const chosen =
      choice === Id.None
        ? declared
        : chosenType(subject, choice, schema.types, declared, declaration);
    if (chosen && isAbstract(chosen)) {
      const values = replacements(subject, child, schema.types, declared, declaration);
      missingAttribute(
        subject,
        child,
        [{ name: XSI_TYPE, isRequired: true, values }],
        ", as its type is abstract",
      );
    } else if (chosen instanceof SimpleType && chosen.members?.length === 0) {
      subject.report(
        "invalid-content",
        child,
        subject.nameSpan(child),
        `The schema rules out ${subject.label(child)} with these attributes.`,
      );
      return undefined;
    }
    if (!subject.isSilent && (!chosen || isAbstract(chosen))) return void run.ids.skip(child);

    const plan = validation.planOf(chosen ?? declared);
    const isNil = declaration !== undefined && this.isNilled(child, declaration);
    const content = isNil ? NO_CHILDREN : this.startOf(child, plan.children);
    const frame = new XsdFrame(
      validation,
      child,
      content,
      isNil ? Holds.Nothing : plan.holds,
      plan,
      declaration,
    );
    frame.declared = declared;
    frame.isNil = isNil;
    if (frame.watches) run.watchers++;
    run.note(child, plan.type);
    if (isNil && run.watchers > 0) run.nilled.add(child);
    if (!subject.isSilent) checkAttributes(run, child, plan);
    frame.inherited = plan.isInheriting ? frame.bequest(this.inherited) : this.inherited;
    return frame;
  }

  private get watches(): boolean {
    return (
      this.plan.assertions.length > 0 ||
      (this.rule !== undefined && this.rule.constraints.length > 0)
    );
  }

  private startOf(element: NodeId, children: Children | undefined): Content<XsdTerm> {
    if (!children || children.largeCount === Infinity) return children?.start ?? NO_CHILDREN;
    const { store } = this.subject;
    let count = 0;
    for (let at = firstPiece(store, element); at !== Id.None; at = nextPiece(store, at))
      if (store.kind(at) === Kind.Element) count++;
    return count < children.largeCount ? children.uncounted : children.start;
  }

  private refuseAbstract(child: NodeId, { terms }: ElementDeclaration): undefined {
    const { subject } = this;
    const tags = terms.flatMap((term) =>
      "name" in term ? `<${subject.written(term.name, child) ?? term.name.local}>` : [],
    );
    this.isMarred = true;
    undeclared(
      this,
      child,
      `${subject.label(child)} is abstract.${tags.length > 0 ? ` Expected ${listed(tags)}.` : ""}`,
    );
    return undefined;
  }

  private isNilled(element: NodeId, { isNillable, preset }: ElementDeclaration): boolean {
    const { subject } = this;
    const attribute = xsiAttribute(this.validation, element, XSI_NIL);
    if (attribute === Id.None) return false;
    const text = valueOf(subject.store, attribute);
    const value = BOOLEAN.read(text, {});
    if (!isNillable) unexpectedAttribute(subject, attribute, [], ", as it is not nillable");
    else if (value instanceof Mismatch) invalidValue(subject, attribute, text, value);
    else if (value === true && preset?.isFixed)
      invalidValue(
        subject,
        attribute,
        text,
        new Mismatch("An element with a fixed value cannot be nil."),
      );
    return value === true && (isNillable || firstPiece(subject.store, element) === Id.None);
  }

  private inheritedBy(child: NodeId): readonly Implied[] {
    if (this.inherited.length === 0) return this.inherited;
    const own = [...attributesOf(this.subject.store, child)].map(
      (each) => this.subject.attributeName(each).key,
    );
    return this.inherited.filter(({ name }) => !own.includes(name.key));
  }

  /** The inheritable attributes that hold inside this element. */
  private bequest(outer: readonly Implied[]): Implied[] {
    const { subject, plan } = this;
    const all = new Map(outer.map((each) => [each.name.key, each]));
    for (const { name, preset, isInheritable } of plan.defaulted)
      if (isInheritable && preset) all.set(name.key, { name, text: preset.text });
    for (const attribute of attributesOf(subject.store, this.node)) {
      const name = subject.attributeName(attribute);
      const use =
        plan.attributes.get(name.key) ??
        (plan.wildcard?.processing === "skip" ? undefined : plan.globals.get(name.key));
      if (use?.isInheritable) all.set(name.key, { name, text: valueOf(subject.store, attribute) });
    }
    return [...all.values()];
  }

  close(): void {
    const { subject, node, plan, rule } = this;
    if (this.holds === Holds.Nothing) this.checkEmpty();
    else if (plan.simple && !this.isMarred && (!plan.simple.takesAnyText || rule?.preset))
      this.checkText(plan.simple);
    else if (rule?.preset?.isFixed && this.holds === Holds.Anything) this.checkFixedMixed();
    if (!this.watches) return;
    const { run, tests, identities } = this.validation;
    const isSound = subject.problems.length === this.errorsBefore && this.content.isComplete;
    if (plan.assertions.length > 0 && isSound && !subject.doubts.touch(subject.store, node))
      tests.check(node, plan.assertions, run.defaulted > this.defaultedBefore);
    if (rule) identities.check(node, rule.constraints);
    run.watchers--;
  }

  private checkEmpty(): void {
    const { store } = this.subject;
    for (
      let at = firstPiece(store, this.node);
      at !== Id.None && !this.isMarred;
      at = nextPiece(store, at)
    )
      if (isCharacterData(store.kind(at))) this.text(at);
  }

  private checkText(type: SimpleType): void {
    const { node, rule } = this;
    const { run } = this.validation;
    const text = this.subject.textOf(node);
    const preset = text === "" ? rule?.preset : undefined;
    if (preset && run.watchers > 0) run.presets.set(node, preset);
    // The compiler has checked a default against the declared type.
    if (preset && this.plan.type === rule?.type && !type.refers) return;
    checkValue(run, node, preset?.text ?? text, type, rule?.preset);
  }

  private checkFixedMixed(): void {
    const { subject, node } = this;
    const preset = this.rule?.preset;
    const text = subject.textOf(node);
    if (preset && (this.previous || (text !== "" && text !== preset.text)))
      invalidValue(subject, node, text, fixedMismatch(preset));
  }
}
