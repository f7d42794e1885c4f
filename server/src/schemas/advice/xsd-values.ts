import { XSD } from "#core/tree";
import type { AdvisedValue } from "./advisor.js";
import type { Components, Part } from "./xsd-components.js";

const BOOLEANS = [{ value: "true" }, { value: "false" }];

/** The values that a declaration or a type lists. A union gives those of all its members. */
export function listedValues(
  components: Components,
  part: Part,
  seen = new Set<Part>(),
): AdvisedValue[] {
  if (seen.has(part)) return [];
  seen.add(part);
  const fixed = part.tag === "element" || part.tag === "attribute" ? part.get("fixed") : undefined;
  if (fixed !== undefined) return [{ value: fixed }];
  const listed = part.children("enumeration");
  if (listed.length > 0) {
    return listed.map((each) => ({
      value: each.get("value") ?? "",
      documentation: each.documentation,
    }));
  }
  const names = ["type", "base", "itemType", "memberTypes"].flatMap(
    (attribute) => part.get(attribute)?.match(/\S+/g) ?? [],
  );
  const named = names.flatMap((qualified) => {
    const { name, namespace } = part.expand(qualified);
    if (namespace === XSD && name === "boolean") return BOOLEANS;
    const type = components.find("type", part, qualified);
    return type ? listedValues(components, type, seen) : [];
  });
  const inner = part
    .children(
      "simpleType",
      "complexType",
      "simpleContent",
      "restriction",
      "extension",
      "union",
      "list",
    )
    .flatMap((child) => listedValues(components, child, seen));
  return [...new Map([...named, ...inner].map((each) => [each.value, each])).values()];
}
