// Checks parsed JSON against the few keywords of JSON Schema that the project file's schema uses.

import type { Node } from "jsonc-parser";

export interface JsonSchema {
  readonly type?: string | readonly string[];
  readonly enum?: readonly unknown[];
  readonly minimum?: number;
  readonly maximum?: number;
  readonly exclusiveMinimum?: number;
  readonly items?: JsonSchema;
  readonly properties?: Readonly<Record<string, JsonSchema>>;
  readonly additionalProperties?: JsonSchema | boolean;
  readonly anyOf?: readonly JsonSchema[];
  /** VS Code shows it in place of its own words, and so do we. */
  readonly errorMessage?: string;
}

export interface Mismatch {
  readonly node: Node;
  readonly message: string;
}

const MOST_KEYS_LISTED = 12;
const TYPE_NAMES: Readonly<Record<string, string>> = {
  object: "an object",
  array: "a list",
  string: "a string",
  boolean: "true or false",
  integer: "a whole number",
  number: "a number",
  null: "null",
};

function fits(node: Node, schema: JsonSchema): boolean {
  if (schema.anyOf) return schema.anyOf.some((choice) => fits(node, choice));
  if (schema.enum) return schema.enum.includes(node.value);
  const types = [schema.type ?? node.type].flat();
  if (node.type !== "number") return types.includes(node.type);
  const { minimum = -Infinity, maximum = Infinity, exclusiveMinimum = -Infinity } = schema;
  const value = node.value as number;
  const isType = types.includes("number") || (types.includes("integer") && Number.isInteger(value));
  return isType && value >= minimum && value <= maximum && value > exclusiveMinimum;
}

function expectationOf(schema: JsonSchema): string {
  if (schema.anyOf) return schema.anyOf.map(expectationOf).join(" or ");
  if (schema.enum) return schema.enum.map((value) => JSON.stringify(value)).join(" or ");
  const { minimum, maximum, exclusiveMinimum } = schema;
  return [
    [schema.type ?? []]
      .flat()
      .map((type) => TYPE_NAMES[type])
      .join(" or "),
    minimum === undefined ? "" : ` from ${minimum}`,
    maximum === undefined ? "" : ` to ${maximum}`,
    exclusiveMinimum === undefined ? "" : ` above ${exclusiveMinimum}`,
  ].join("");
}

function* mismatchesOfProperty(key: Node, value: Node, schema: JsonSchema): Generator<Mismatch> {
  const { properties = {}, additionalProperties = true } = schema;
  const name = key.value as string;
  const inner = Object.hasOwn(properties, name) ? properties[name] : additionalProperties;
  if (typeof inner === "object") yield* mismatchesOf(value, inner, JSON.stringify(name));
  if (inner !== false) return;
  const known = Object.keys(properties).filter((each) => each !== "$schema");
  const list = known.length <= MOST_KEYS_LISTED ? ` Use ${known.join(", ")}.` : "";
  yield { node: key, message: `There is no key ${JSON.stringify(name)} here.${list}` };
}

/** `name` is what the message calls the value. */
export function* mismatchesOf(node: Node, schema: JsonSchema, name: string): Generator<Mismatch> {
  if (!fits(node, schema)) {
    yield { node, message: schema.errorMessage ?? `${name} must be ${expectationOf(schema)}.` };
    return;
  }
  for (const child of node.children ?? []) {
    const [key, value] = child.children ?? [];
    if (node.type === "object") yield* mismatchesOfProperty(key, value, schema);
    else if (schema.items) yield* mismatchesOf(child, schema.items, `Each item of ${name}`);
  }
}
