// https://relaxng.org/spec-20011203.html#restriction. These are shown in the schema's own file, and
// do not keep a document from being validated.

import { once } from "../files/once.js";
import type { Fault } from "../files/schema-file.js";
import type { Tag } from "../files/tag.js";
import { nameOf, type Name } from "../model/names.js";
import type { Compiler } from "./compiler.js";
import { hasName, type NameClass } from "./name-classes.js";
import { leavesOf, TEXT, type Pattern } from "./patterns.js";

const XMLNS = "http://www.w3.org/2000/xmlns";

/** What may not be inside each kind of pattern. */
const FORBIDDEN: Readonly<Record<string, readonly string[]>> = {
  attribute: ["attribute", "element"],
  list: ["list", "element", "attribute", "text", "interleave"],
  except: ["attribute", "element", "text", "list", "group", "interleave", "oneOrMore", "empty"],
  start: [
    "attribute",
    "data",
    "value",
    "text",
    "list",
    "group",
    "interleave",
    "oneOrMore",
    "empty",
  ],
};

function partsIn(start: Pattern): Set<Pattern> {
  const found = new Set([start]);
  for (const { parts } of found) for (const part of parts) found.add(part);
  return found;
}

/** Names that stand for all those which a class can tell apart. */
function samplesOf({ names, ranges }: NameClass): Name[] {
  return [
    ...names,
    ...ranges.flatMap(({ uri, except }) => [
      nameOf(uri ?? "\0", "*"),
      ...(except ? samplesOf(except) : []),
    ]),
  ];
}

const leaves = once((pattern: Pattern) => leavesOf(pattern, true));

/** A leaf of the second pattern that may have the same name as one of the first. */
function overlapOf(
  [first, second]: readonly Pattern[],
  kind: "element" | "attribute",
): Tag | undefined {
  const [own, others] = [first, second].map(
    (each) =>
      leaves(each).filter((leaf) => leaf.kind === kind && "names" in leaf) as (Pattern & {
        kind: "element";
      })[],
  );
  const keys = new Set(own.flatMap(({ names }) => names.names.map(({ key }) => key)));
  const ranged = own.filter(({ names }) => names.ranges.length > 0);
  const meets = (one: NameClass, other: NameClass): boolean =>
    [one, other].flatMap(samplesOf).some((name) => hasName(one, name) && hasName(other, name));
  return others.find(
    ({ names }) =>
      names.names.some(({ key }) => keys.has(key)) ||
      (names.ranges.length > 0 ? own : ranged).some((each) => meets(each.names, names)),
  )?.tag;
}

class Linter {
  readonly faults: Fault[] = [];
  private readonly seen = new Set<Pattern>();

  fault(tag: Tag | undefined, message: string): void {
    if (tag) this.faults.push({ source: tag.at("name"), message });
  }

  within(place: string, owner: Tag, pattern: Pattern): void {
    const stranger = [...partsIn(pattern)].find(({ kind }) => FORBIDDEN[place].includes(kind));
    if (stranger) this.fault(owner, `This ${place} may not hold the pattern ${stranger.kind}.`);
  }

  content(owner: Tag, content: Pattern): void {
    const visit = (pattern: Pattern): void => {
      if (this.seen.size === this.seen.add(pattern).size) return;
      pattern.parts.forEach(visit);
      this.check(owner, pattern);
    };
    visit(content);
    const single = (pattern: Pattern): Pattern[] =>
      pattern.kind === "oneOrMore" || !pattern.hasAttributes
        ? []
        : [pattern, ...pattern.parts.flatMap(single)];
    for (const each of single(content))
      if (each.kind === "attribute" && each.names.ranges.length > 0)
        this.fault(each.tag, "An attribute with any name must be repeatable.");
  }

  private check(owner: Tag, pattern: Pattern): void {
    const { kind, parts } = pattern;
    const hasValue = (each: Pattern): boolean =>
      leaves(each).some((leaf) => /^(?:data|value|list)$/.test(leaf.kind));
    const hasContent = (each: Pattern): boolean =>
      leaves(each).some((leaf) => leaf.kind !== "attribute");
    if (pattern.kind === "attribute") {
      this.within("attribute", pattern.tag, pattern.value);
      this.content(pattern.tag, pattern.value);
      if (samplesOf(pattern.names).some(({ uri, key }) => key === "xmlns" || uri === XMLNS))
        this.fault(pattern.tag, "A namespace declaration is no attribute.");
    } else if (pattern.kind === "list") {
      this.within("list", pattern.tag, pattern.items);
      for (const leaf of leaves(pattern.items)) this.check(owner, leaf);
    } else if (pattern.kind === "data" && pattern.except) {
      this.within("except", pattern.tag, pattern.except);
    } else if (kind === "oneOrMore") {
      if (hasValue(pattern)) this.fault(owner, "A value can only be repeated in a list.");
      const isGrouped =
        pattern.hasAttributes &&
        [...partsIn(pattern)].some(
          (each) => each.hasAttributes && /^(?:group|interleave)$/.test(each.kind),
        );
      if (isGrouped)
        this.fault(owner, "An attribute cannot be repeated together with something else.");
    } else if (kind === "group" || kind === "interleave") {
      if (parts.every(hasContent) && parts.some(hasValue))
        this.fault(owner, "A value cannot stand beside other content.");
      if (parts.every(({ hasAttributes }) => hasAttributes))
        this.fault(overlapOf(parts, "attribute"), "An element could get this attribute twice.");
      if (kind === "group") return;
      this.fault(overlapOf(parts, "element"), "This element is on both sides of an interleave.");
      if (parts.every((each) => leaves(each).includes(TEXT)))
        this.fault(owner, "Text is on both sides of an interleave.");
    }
  }
}

function exceptFaults(tag: Tag): Fault[] {
  const inner = /^(?:anyName|nsName)$/.test(tag.name) ? tag.descendants().slice(1) : [];
  const stranger = inner.find(
    ({ name, uri }) => uri === tag.uri && (name === "anyName" || name === tag.name),
  );
  const own = stranger
    ? [
        {
          source: stranger.source,
          message: `<${stranger.name}> cannot be excepted from <${tag.name}>.`,
        },
      ]
    : [];
  return [...own, ...tag.children.filter(({ uri }) => uri === tag.uri).flatMap(exceptFaults)];
}

export function lintRelaxNg(schema: Compiler, root: Tag): Fault[] {
  const linter = new Linter();
  const { start } = schema;
  if (schema.faults.length === 0) {
    // A bare pattern may be meant for an externalRef.
    if (root.name === "grammar") linter.within("start", root.child("start") ?? root, start);
    const reached = new Set(leaves(start));
    for (const element of reached) {
      if (element.kind !== "element") continue;
      linter.content(element.tag, element.content());
      for (const leaf of leaves(element.content())) reached.add(leaf);
    }
  }
  return [...linter.faults, ...schema.unusedFaults(), ...exceptFaults(root)];
}
