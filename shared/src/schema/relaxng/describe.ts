// What patterns say of an element or an attribute, for messages and for completion.

import { documentationIn, type Tag } from "../files/tag.js";
import type { Name } from "../model/names.js";
import type { AttributeRule, Described, Shape, ValueRule } from "../model/rules.js";
import { leavesOf, requiredAttributes, type Of, type Pattern } from "./patterns.js";

export const ANNOTATIONS = "http://relaxng.org/ns/compatibility/annotations/1.0";

function notesOf(tags: readonly (Tag | undefined)[]): Tag[] {
  return tags.filter((tag): tag is Tag => tag?.uri === ANNOTATIONS && tag.name === "documentation");
}

/** A value has no children in XML, so its note follows it. Others' may be on what holds them alone. */
export function describe(tag: Tag): Described {
  const siblings = tag.parent?.children ?? [];
  let notes = notesOf(
    tag.name === "value" ? [...tag.children, siblings[siblings.indexOf(tag) + 1]] : tag.children,
  );
  for (
    let at = tag.parent;
    notes.length === 0 && at?.children.filter(({ uri }) => uri === tag.uri).length === 1;
    at = at.parent
  ) {
    if (/^(?:element|attribute|grammar|div)$/.test(at.name)) break;
    notes = notesOf(at.children);
  }
  return { source: tag.at("name"), documentation: documentationIn(notes) };
}

export function valuesOf(patterns: readonly Pattern[]): ValueRule[] | undefined {
  const values = patterns
    .flatMap((pattern) => leavesOf(pattern, true))
    .flatMap((leaf): readonly ValueRule[] => {
      if (leaf.kind === "value") return [{ value: leaf.tag.ownText, ...describe(leaf.tag) }];
      return (
        (leaf.kind === "list"
          ? valuesOf([leaf.items])
          : leaf.kind === "data"
            ? leaf.type.values
            : undefined) ?? []
      );
    });
  const distinct = new Map(values.map((each) => [each.value, each]));
  return distinct.size > 0 ? [...distinct.values()] : undefined;
}

/** One rule for each name, whichever of the patterns have it. */
export function attributeRules(
  attributes: readonly Of<"attribute">[],
  required: readonly Name[] = [],
): AttributeRule[] {
  const byName = new Map<string, { name: Name; patterns: Of<"attribute">[] }>();
  for (const pattern of attributes) {
    for (const name of pattern.names.names)
      if (!byName.get(name.key)?.patterns.push(pattern))
        byName.set(name.key, { name, patterns: [pattern] });
  }
  return [...byName.values()].map(({ name, patterns }) => ({
    name,
    isRequired: required.some(({ key }) => key === name.key),
    values: valuesOf(patterns.map(({ value }) => value)),
    ...describe(patterns[0].tag),
  }));
}

export function shapeOf(content: Pattern): Shape {
  const leaves = leavesOf(content, true);
  const attributes = leaves.filter((leaf) => leaf.kind === "attribute");
  const required = requiredAttributes(content)
    .map((choices) => choices.flatMap(({ names }) => names.names))
    .flatMap((names) => (names.every(({ key }) => key === names[0].key) ? names : []));
  return {
    attributes: attributeRules(attributes, required),
    takesOtherAttributes: attributes.some(({ names }) => names.ranges.length > 0),
    isEmpty: leaves.length === attributes.length,
    values: valuesOf([content]),
  };
}
