// The constraints on content models: https://www.w3.org/TR/xmlschema11-1/#coss-modelGroup

import { Automaton, type Edge, type Particle } from "#core/datatypes";
import type { Tag } from "../../files/tag.js";
import { particlesIn } from "../../model/content-model.js";
import { nameOf, type Name } from "../../model/names.js";
import type { Content } from "../../model/rules.js";
import { identityOfTyped } from "../../values/order.js";
import { Mismatch, type SimpleType } from "../../values/simple-type.js";
import { Children, declarationsIn } from "../children.js";
import { readingAt } from "../compile/context.js";
import {
  ElementDeclaration,
  isDerived,
  simpleTypeOf,
  type ComplexType,
  type Preset,
  type XsdParticle,
  type XsdTerm,
} from "../components.js";
import { XsdWildcard } from "../wildcards.js";

/** A model with more states than this, as one with large counts has, is checked only so far. */
const STATES_CHECKED = 2000;
const PROCESSING = ["skip", "lax", "strict"];
const ONLY_RESTRICTION = new Set(["extension", "list", "union"]);

export interface Flaw {
  readonly tag: Tag | undefined;
  readonly message: string;
}

type Leaf = Extract<XsdParticle, { leaf: unknown }>;

function clashIn(leaves: readonly Leaf[]): Flaw | undefined {
  const keys = new Set<string>();
  const wildcards: XsdWildcard[] = [];
  for (const { leaf, tag } of leaves) {
    if (leaf instanceof XsdWildcard) {
      const overlaps = wildcards.some((other) => {
        const { isNegated, uris } = leaf.intersection(other).constraint;
        return isNegated || uris.size > 0;
      });
      if (overlaps)
        return {
          tag,
          message:
            "The content model is ambiguous: an element could match this wildcard or an earlier one.",
        };
      wildcards.push(leaf);
    }
    for (const { name } of leaf instanceof ElementDeclaration ? leaf.substitutes.values() : []) {
      if (keys.size === keys.add(name.key).size)
        return {
          tag,
          message: `The content model is ambiguous: <${name.local}> could match here or at an earlier place.`,
        };
    }
  }
  return undefined;
}

/** https://www.w3.org/TR/xmlschema11-1/#cos-nonambig */
export function ambiguityIn(particle: XsdParticle): Flaw | undefined {
  if (particle.isAll) return clashIn(particlesIn(particle).filter((each) => "leaf" in each));
  let size = 0;
  // Each use of a group is a place of its own.
  const placed = (each: XsdParticle): Particle<Leaf> =>
    "leaf" in each
      ? { ...each, leaf: { ...each } }
      : { ...each, parts: ++size > STATES_CHECKED ? [] : each.parts.map(placed) };
  let isFull = false;
  const automaton = new Automaton<Leaf, readonly Edge<Leaf>[]>(
    placed(particle),
    (edges, _, isKept) => {
      isFull ||= !isKept;
      return edges;
    },
  );
  const states = new Set(size > STATES_CHECKED ? [] : [automaton.start]);
  for (const edges of states) {
    const byLeaf = new Map<Leaf, Edge<Leaf>[]>();
    for (const edge of edges) if (!byLeaf.get(edge.leaf)?.push(edge)) byLeaf.set(edge.leaf, [edge]);
    const clash = clashIn(
      [...byLeaf.keys()].sort(
        (one, other) => (one.tag?.source.start ?? 0) - (other.tag?.source.start ?? 0),
      ),
    );
    if (clash || isFull || states.size > STATES_CHECKED) return clash;
    for (const same of byLeaf.values()) states.add(automaton.follow(same));
  }
  return undefined;
}

function tableOf({ alternatives }: ElementDeclaration): unknown[] {
  return alternatives.flatMap(({ test, type }) => [
    test?.expression.text.trim(),
    type.name ? type : "anonymous",
  ]);
}

function haveSameTable(one: ElementDeclaration, other: ElementDeclaration): boolean {
  const [own, others] = [tableOf(one), tableOf(other)];
  return own.length === others.length && own.every((each, at) => each === others[at]);
}

/** https://www.w3.org/TR/xmlschema11-1/#cos-element-consistent */
export function inconsistencyIn(
  particle: XsdParticle,
  globals: ReadonlyMap<string, ElementDeclaration>,
): Flaw | undefined {
  const seen = new Map<string, ElementDeclaration>();
  const wildcards = particlesIn(particle).flatMap((each) =>
    "leaf" in each && each.leaf instanceof XsdWildcard && each.leaf.processing !== "skip"
      ? each.leaf
      : [],
  );
  for (const declaration of declarationsIn(particle).flatMap(({ substitutes }) => [
    ...substitutes.values(),
  ])) {
    const { name, tag } = declaration;
    const first = seen.get(name.key) ?? declaration;
    const global = wildcards.some((each) => each.accepts(name) && !each.constraint.refusesSiblings)
      ? globals.get(name.key)
      : undefined;
    if (
      first.type !== declaration.type ||
      !haveSameTable(first, declaration) ||
      (global && !haveSameTable(global, declaration))
    )
      return { tag, message: `<${name.local}> has two different types in one content model.` };
    seen.set(name.key, first);
  }
  return undefined;
}

/** Whether a fixed value of the base is kept. */
export function keepsFixed(
  type: SimpleType | undefined,
  own: Preset | undefined,
  base: Preset | undefined,
): boolean {
  if (!base?.isFixed) return true;
  if (!own?.isFixed) return false;
  const [one, other] = [own, base].map(({ text, tag }) => type?.read(text, readingAt(tag)) ?? text);
  return (
    !(one instanceof Mismatch) &&
    !(other instanceof Mismatch) &&
    identityOfTyped(one) === identityOfTyped(other)
  );
}

export function isWeaker(own: XsdWildcard, base: XsdWildcard): boolean {
  return (
    base.tag !== undefined &&
    PROCESSING.indexOf(own.processing) < PROCESSING.indexOf(base.processing)
  );
}

function wideningBy(
  own: XsdTerm,
  base: XsdTerm,
  global: ElementDeclaration | undefined,
): string | undefined {
  if (base instanceof XsdWildcard)
    return own instanceof XsdWildcard && isWeaker(own, base) ? "checks less of" : undefined;
  const declaration =
    own instanceof XsdWildcard ? (own.processing === "skip" ? undefined : global) : own;
  if (declaration === base) return undefined;
  if (!declaration) return "has a wildcard for";
  if (declaration.isNillable && !base.isNillable) return "allows nil for";
  if (!keepsFixed(simpleTypeOf(declaration.type), declaration.preset, base.preset))
    return "drops the fixed value of";
  if (
    [...base.blocked].some(
      (method) => /^(?:ext|res|sub)/.test(method) && !declaration.blocked.has(method),
    )
  )
    return "blocks less for";
  if (base.constraints.some((each) => !declaration.constraints.includes(each)))
    return "drops a key of";
  return isDerived(declaration.type, base.type, ONLY_RESTRICTION) &&
    haveSameTable(declaration, base)
    ? undefined
    : "has a type that is no restriction for";
}

/** Enough names to tell the wildcards apart. */
export function namesFor(
  wildcards: readonly XsdWildcard[],
  globals: Iterable<{ readonly name: Name }>,
): Name[] {
  const uris = new Set([
    "",
    "\0other",
    ...wildcards.flatMap(({ constraint }) => [...constraint.uris]),
  ]);
  const defined = wildcards.some(({ constraint }) => constraint.defined)
    ? [...globals].map(({ name }) => name)
    : [];
  return [
    ...[...uris].map((uri) => nameOf(uri, "*")),
    ...wildcards.flatMap(({ constraint }) => constraint.refused),
    ...defined,
  ];
}

/** Whether a restriction allows children that its base does not: https://www.w3.org/TR/xmlschema11-1/#cos-content-act-restrict */
export function wideningIn(
  type: ComplexType,
  base: ComplexType,
  globals: ReadonlyMap<string, ElementDeclaration>,
): string | undefined {
  const both = [type, base];
  const wildcards = both.flatMap(({ particle, open }) => [
    ...(particle ? particlesIn(particle) : []).flatMap((each) =>
      "leaf" in each && each.leaf instanceof XsdWildcard ? each.leaf : [],
    ),
    ...(open ? [open.wildcard] : []),
  ]);
  const declared = both
    .flatMap(({ particle }) => declarationsIn(particle))
    .flatMap(({ substitutes }) => [...substitutes.values()].map(({ name }) => name));
  const names = [
    ...new Map(
      [...declared, ...namesFor(wildcards, globals.values())].map((name) => [name.key, name]),
    ).values(),
  ];
  const pairs: Content<XsdTerm>[][] = [both.map((each) => new Children(each).start)];
  const seen = new Map<Content<XsdTerm>, Set<Content<XsdTerm>>>();
  for (const [own, theirs] of pairs) {
    if (own.isComplete && !theirs.isComplete)
      return "It lets the element end where the base type needs a further child.";
    for (const name of names) {
      const move = own.after(name);
      if (
        !move ||
        (move.term instanceof ElementDeclaration && move.term.isAbstract && !theirs.after(name))
      )
        continue;
      const answer = theirs.after(name);
      const shown = name.local === "*" ? "an element" : `<${name.local}>`;
      if (!answer) return `It allows ${shown} where the base type does not.`;
      const widening = wideningBy(move.term, answer.term, globals.get(name.key));
      if (widening) return `It ${widening} ${shown}.`;
      const partners = seen.get(move.next) ?? new Set();
      seen.set(move.next, partners);
      if (partners.size < partners.add(answer.next).size && pairs.length < STATES_CHECKED)
        pairs.push([move.next, answer.next]);
    }
  }
  return undefined;
}
