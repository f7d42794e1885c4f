import { firstChildOfKind, Id, Kind, namespaceOf, nameSpan, type Span } from "#core/tree";
import type { XmlSchema } from "../loading/xml-schema.js";
import type { SchemaProblem } from "../problems.js";
import { localNameOf } from "../references.js";
import {
  applyWording,
  asSentence,
  listed,
  quoted,
  splitName,
  type Subject,
  type Wording,
} from "./subject.js";

interface Context {
  readonly subject: Subject;
  readonly schema: XmlSchema;
  /** The namespaces whose schemas are missing. */
  readonly unknown: ReadonlySet<string | undefined>;
  /** `<a>`, or `the attribute b`. */
  readonly what: string;
  readonly name: Span;
  readonly value: Span;
}

const HEAD = /^Element '(.+?)'(?:, attribute '(.+?)')?: (.*)$/s;

function inNamespace(namespace: string): string {
  return namespace === "" ? "no namespace" : `the namespace ${namespace}`;
}

function namespaceMismatch({ subject }: Context, expected: string): string {
  const actual = inNamespace(namespaceOf(subject.store, subject.node));
  return `${subject.tag} is in ${actual}, but the schema expects it in ${inNamespace(expected)}.`;
}

function expectedNames(subject: Subject, list: string): string {
  const names = list.split(", ").map((name) => {
    if (name.startsWith("##other")) return "an element of another namespace";
    if (!name.endsWith("*")) return `<${subject.written(name)}>`;
    const [namespace] = splitName(name);
    return namespace === "*" ? "any element" : `an element in ${inNamespace(namespace)}`;
  });
  return listed([...new Set(names)]);
}

function unexpectedElement(context: Context, list?: string): SchemaProblem {
  const { subject, name } = context;
  const local = subject.isReference ? "" : localNameOf(subject.store, subject.node);
  const twin = list?.split(", ").find((each) => splitName(each)[1] === local);
  const hint = list ? ` Expected ${expectedNames(subject, list)}.` : "";
  const message = twin
    ? namespaceMismatch(context, splitName(twin)[0])
    : `${subject.tag} is not allowed here.${hint}`;
  return subject.problem("unexpected-element", name, message);
}

function undeclaredRoot(context: Context): SchemaProblem {
  const { subject, schema } = context;
  const own = namespaceOf(subject.store, subject.node);
  const message = schema.entries.some((file) => file.targetNamespace === own)
    ? `The schema does not allow ${subject.tag} as the root element.`
    : namespaceMismatch(context, schema.entries[0].targetNamespace);
  return subject.problem("unexpected-element", subject.name, message);
}

function badValue({ subject, what, value }: Context, text: string, reason: string): SchemaProblem {
  return subject.problem(
    "invalid-value",
    value,
    `${quoted(text)} is not valid for ${what}. ${reason}.`,
  );
}

function typeName(name: string): string {
  return splitName(name)[1].replace(/^xs:/, "");
}

const BOUNDS: Record<string, (bound: string) => string> = {
  minInclusive: (bound) => `It must be at least ${bound}`,
  maxInclusive: (bound) => `It must be at most ${bound}`,
  minExclusive: (bound) => `It must be greater than ${bound}`,
  maxExclusive: (bound) => `It must be less than ${bound}`,
  length: (bound) => `Its length must be ${bound}`,
  minLength: (bound) => `Its length must be at least ${bound}`,
  maxLength: (bound) => `Its length must be at most ${bound}`,
  totalDigits: (bound) => `It may have at most ${bound} digits`,
  fractionDigits: (bound) => `It may have at most ${bound} digits after the point`,
};

const WORDINGS: readonly Wording<Context>[] = [
  [/^This element is not expected\.(?: Expected is (?:one of )?\( (.*) \))?/s, unexpectedElement],
  [/^No matching global declaration available for the validation root/, undeclaredRoot],
  [
    /^Missing child element\(s\)\.(?: Expected is (?:one of )?\( (.*) \))?/s,
    ({ subject, name }, list) => {
      const hint = list ? ` Expected ${expectedNames(subject, list)}.` : "";
      return subject.problem(
        "missing-element",
        name,
        `${subject.tag} lacks a child element.${hint}`,
      );
    },
  ],
  [
    /^No matching global (element|attribute) declaration available/,
    ({ subject, name, what }, kind) =>
      subject.problem(`unexpected-${kind as "element"}`, name, `No schema declares ${what}.`),
  ],
  [
    /^The element declaration is abstract/,
    ({ subject, name }) =>
      subject.problem("unexpected-element", name, `${subject.tag} is abstract. Use a substitute.`),
  ],
  [
    /^The type definition is abstract/,
    ({ subject, name }) =>
      subject.problem(
        "missing-attribute",
        name,
        `${subject.tag} has an abstract type. Choose one with xsi:type.`,
      ),
  ],
  [
    /^The attribute '(.+)' is not allowed/,
    ({ subject, name }, attribute) => {
      const message = `${subject.tag} may not have the attribute ${subject.written(attribute, true)}.`;
      return subject.problem("unexpected-attribute", name, message);
    },
  ],
  [
    /^The attribute '(.+)' is required but missing/,
    ({ subject, name }, attribute) => {
      const message = `${subject.tag} needs the attribute ${subject.written(attribute, true)}.`;
      return subject.problem("missing-attribute", name, message);
    },
  ],
  [
    /^Character content (?:other than whitespace )?is not allowed.*(empty|element-only)/,
    ({ subject }, type) => {
      const rule = type === "empty" ? "must be empty" : "may hold only elements, not text";
      return subject.problem("unexpected-text", subject.text, `${subject.tag} ${rule}.`);
    },
  ],
  [
    /^Element content is not allowed.*?(empty|simple)/,
    ({ subject, name }, type) => {
      const { store, node, isReference, tag } = subject;
      const child = isReference ? Id.None : firstChildOfKind(store, node, Kind.Element);
      const rule = type === "empty" ? "must be empty" : "may hold only text, not elements";
      const span = child === Id.None ? name : nameSpan(store, child);
      return subject.problem("unexpected-element", span, `${tag} ${rule}.`);
    },
  ],
  [
    /^The element is not 'nillable'/,
    ({ subject }) =>
      subject.problem(
        "unexpected-attribute",
        subject.nameOf(subject.attribute("nil")),
        `${subject.tag} may not be nil.`,
      ),
  ],
  [
    /^\[facet 'enumeration'\] The value '(.*)' is not an element of the set \{'(.*)'\}/s,
    (context, text, set) =>
      badValue(context, text, `Expected ${listed(set.split("', '").map(quoted))}`),
  ],
  [
    /^\[facet 'pattern'\] The value '(.*)' is not accepted by the pattern '(.*)'/s,
    (context, text, pattern) => badValue(context, text, `It must match the pattern ${pattern}`),
  ],
  [
    /^\[facet '(length|m\w+|\w+Digits)'\] The value '(.*)' (?:has|is|must) .*'([^']*)'\)?\.$/s,
    (context, facet, text, bound) => badValue(context, text, BOUNDS[facet](bound)),
  ],
  [
    /^\[facet '(length|m\w+Length)'\] The value has .*'([^']*)'\.$/s,
    ({ subject, what, value }, facet, bound) =>
      subject.problem(
        "invalid-value",
        value,
        `The value of ${what} is not valid. ${BOUNDS[facet](bound)}.`,
      ),
  ],
  [
    /^'([\p{L}_][\p{L}\p{N}_.-]*)' is not a valid value of the atomic type 'xs:ID'/u,
    ({ subject, value }, id) =>
      subject.problem("duplicate-id", value, `The ID ${quoted(id)} is already in use.`),
  ],
  [
    /^'(.*)' is not a valid value of the (?:local )?\w+ type(?: '(.+)')?\.$/s,
    (context, text, type) =>
      badValue(
        context,
        text,
        type ? `Expected a value of the type ${typeName(type)}` : "It does not fit its type",
      ),
  ],
  [
    /^The (?:actual |initial )?value '(.*)' does not match the fixed value constraint '(.*)'/s,
    (context, text, fixed) => badValue(context, text, `It must be ${quoted(fixed)}`),
  ],
  [
    /^The QName value '(.+)' of the xsi:type attribute does not resolve/,
    ({ subject, value, unknown }, type) =>
      unknown.has(splitName(type)[0])
        ? null
        : subject.problem(
            "invalid-value",
            value,
            `The schema has no type ${subject.written(type)}.`,
          ),
  ],
  [
    /^Duplicate key-sequence \['(.*)'\] in \w+ identity-constraint '(.+)'/s,
    ({ subject }, key, rule) =>
      subject.problem(
        "duplicate-id",
        subject.holding(key.split("', '")[0]) ?? subject.name,
        `${quotedKey(key)} is already in use, and ${typeName(rule)} demands that it be unique.`,
      ),
  ],
  [
    /^No match found for key-sequence \['(.*)'\] of keyref '(.+)'/s,
    ({ subject }, key, rule) =>
      subject.problem(
        "unknown-id",
        subject.holding(key.split("', '")[0]) ?? subject.name,
        `${quotedKey(key)} matches no key, which ${typeName(rule)} demands.`,
      ),
  ],
  [
    /^Not all fields of key identity-constraint '(.+)'/,
    ({ subject, name }, rule) =>
      subject.problem(
        "invalid-content",
        name,
        `${subject.tag} has no valid value for the key ${typeName(rule)}.`,
      ),
  ],
  [/^Warning: No precomputed value|^The type definition is absent/, () => null],
];

function quotedKey(key: string): string {
  return key.split("', '").map(quoted).join(", ");
}

/** `undefined` if the message is not one of XSD's. */
export function wordXsdError(
  subject: Subject,
  message: string,
  { schema, unknown }: Pick<Context, "schema" | "unknown">,
): SchemaProblem | null | undefined {
  const [, element, attribute, detail] = HEAD.exec(message) ?? [];
  if (!detail) return undefined;
  const isUndeclared = detail.includes("demanded by the strict wildcard");
  if (isUndeclared && unknown.has(splitName(attribute ?? element)[0])) return null;
  const node = attribute ? subject.attribute(attribute) : undefined;
  const context: Context = {
    subject,
    schema,
    unknown,
    what: attribute ? `the attribute ${subject.written(attribute, true)}` : subject.tag,
    name: subject.nameOf(node),
    value: attribute ? subject.valueOf(node) : subject.text,
  };
  const worded = applyWording(WORDINGS, detail, context);
  if (worded !== undefined) return worded;
  const text = asSentence(`${context.what} is not valid. ${asSentence(detail)}`);
  return subject.problem("invalid-content", attribute ? context.value : context.name, text);
}
