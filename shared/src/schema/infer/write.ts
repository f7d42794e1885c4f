// Writes the XSD that some samples satisfy.

import { XSD } from "#core/tree";
import { escapeValue } from "../walk/fixes.js";
import { FOREIGN, type Child, type Element, type Samples, type Shape } from "./samples.js";

/** With more kinds of children than this, no order is looked for. */
const MOST_ORDERED = 300;

function tag(
  name: string,
  attributes: Record<string, string | false | undefined>,
  content: readonly string[] = [],
): string[] {
  const written = Object.entries(attributes).map(([key, value]) =>
    value ? ` ${key}="${escapeValue(value)}"` : "",
  );
  const start = `<xs:${name}${written.join("")}`;
  return content.length === 0
    ? [`${start}/>`]
    : [`${start}>`, ...content.map((line) => line && `  ${line}`), `</xs:${name}>`];
}

/** The children in an order that all samples keep. Those that have come in several orders share a place. */
function placesOf(children: ReadonlyMap<string, Child>): string[][] {
  if (children.size > MOST_ORDERED) return [[...children.keys()]];
  const later = new Map<string, Set<string>>();
  for (const key of children.keys()) {
    const reached = new Set([key]);
    for (const each of reached)
      for (const next of children.get(each)?.next ?? []) reached.add(next);
    later.set(key, reached);
  }
  const leadsTo = (one: string, other: string): boolean => later.get(one)?.has(other) === true;
  const places: string[][] = [];
  for (let rest = [...children.keys()]; rest.length > 0;) {
    const first = rest.find((key) =>
      rest.every((other) => !leadsTo(other, key) || leadsTo(key, other)),
    ) as string;
    places.push(rest.filter((other) => leadsTo(other, first)));
    rest = rest.filter((other) => !leadsTo(other, first));
  }
  return places;
}

function isSimple({ attributes, children, hasForeignAttributes }: Shape): boolean {
  return attributes.size + children.size === 0 && !hasForeignAttributes;
}

class Writer {
  private readonly typeNames = new Map<Element, string>();

  constructor(private readonly samples: Samples) {
    const taken = new Set(samples.types.keys());
    for (const element of samples.elements.values()) {
      if (element.isTyped || isSimple(element.shape)) continue;
      let name = `${element.name.local}Type`;
      for (let count = 2; taken.has(name); count++) name = `${element.name.local}Type${count}`;
      taken.add(name);
      this.typeNames.set(element, name);
    }
  }

  schema(): string[] {
    const { namespace, elements, types } = this.samples;
    const roots = [...elements.values()].filter(({ isRoot }) => isRoot);
    const shapes = [
      ...[...this.typeNames].map(([{ shape }, name]) => [name, shape] as const),
      ...types,
    ];
    const parts = [
      ...roots.map((each) => this.element(each)),
      ...shapes.map(([name, shape]) => this.complexType(name, shape)),
    ];
    const attributes = {
      "xmlns:xs": XSD,
      xmlns: namespace,
      targetNamespace: namespace,
      elementFormDefault: namespace && "qualified",
    };
    return tag(
      "schema",
      attributes,
      parts.flatMap((lines, at) => (at === 0 ? lines : ["", ...lines])),
    );
  }

  private element(element: Element, counts = {}): string[] {
    const { name, shape, isTyped, isNillable } = element;
    const type = isTyped ? "xs:anyType" : (this.typeNames.get(element) ?? `xs:${shape.texts.type}`);
    const form = name.uri !== this.samples.namespace && "unqualified";
    return tag("element", {
      name: name.local,
      type,
      form,
      nillable: isNillable && "true",
      ...counts,
    });
  }

  private particle(key: string, counts = {}): string[] {
    const element = this.samples.elements.get(key);
    return key === FOREIGN || !element
      ? tag("any", { namespace: "##other", processContents: "skip", ...counts })
      : this.element(element, counts);
  }

  private model({ children, filled }: Shape): string[] {
    const places = placesOf(children).map((keys) => {
      const all = keys.map((key) => children.get(key) as Child);
      const minOccurs = all.every(({ parents }) => parents < filled) && "0";
      if (keys.length === 1)
        return this.particle(keys[0], { minOccurs, maxOccurs: all[0].most > 1 && "unbounded" });
      return tag(
        "choice",
        { minOccurs, maxOccurs: "unbounded" },
        keys.flatMap((key) => this.particle(key)),
      );
    });
    return places.length === 1 && children.size > 1
      ? places[0]
      : tag("sequence", {}, places.flat());
  }

  private complexType(name: string, shape: Shape): string[] {
    const attributes = [...shape.attributes.values()].flatMap(({ name: { local, uri }, values }) =>
      tag("attribute", {
        name: local,
        type: `xs:${values.type}`,
        form: uri !== "" && "qualified",
        use: values.count === shape.count && "required",
      }),
    );
    if (shape.hasForeignAttributes)
      attributes.push(...tag("anyAttribute", { namespace: "##other", processContents: "skip" }));
    if (shape.children.size > 0)
      return tag("complexType", { name, mixed: shape.hasText && "true" }, [
        ...this.model(shape),
        ...attributes,
      ]);
    if (!shape.hasCharacters) return tag("complexType", { name }, attributes);
    return tag(
      "complexType",
      { name },
      tag("simpleContent", {}, tag("extension", { base: `xs:${shape.texts.type}` }, attributes)),
    );
  }
}

export function writeSchema(samples: Samples): string {
  return ['<?xml version="1.0" encoding="UTF-8"?>', ...new Writer(samples).schema(), ""].join("\n");
}
