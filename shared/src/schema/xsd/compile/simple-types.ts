// https://www.w3.org/TR/xmlschema11-2/#xr-defn

import { parseText } from "#core/parse";
import { Id } from "#core/tree";
import { XPathError } from "#core/xpath";
import { Session } from "#core/xpath/embedded";
import { lazy } from "../../files/once.js";
import type { Tag } from "../../files/tag.js";
import type { Name } from "../../model/names.js";
import { FACET_NAMES, restrict } from "../../values/facets.js";
import {
  ANY_SIMPLE_TYPE,
  itemsOf,
  Mismatch,
  SimpleType,
  type Facet,
  type FacetSpec,
} from "../../values/simple-type.js";
import { failureOf } from "../assertions.js";
import { documentationOf, type Type } from "../components.js";
import { isTrue, readingAt, testOf, type Context } from "./context.js";

/** Notes a fault if the type is complex. */
export function asSimple(
  { documents }: Context,
  type: Type | undefined,
  tag: Tag,
): SimpleType | undefined {
  if (!type || type instanceof SimpleType) return type;
  return documents.fault(
    tag,
    `A simple type is needed here, and ${type.name?.local ?? "this"} is complex.`,
  );
}

function assertionFacet(context: Context, tag: Tag): Facet[] {
  const test = testOf(context, tag);
  if (!test) return [];
  const session = lazy(
    () => new Session(parseText("").store, { namespaces: test.namespaces, baseUri: tag.baseUri }),
  );
  const holds: Facet["holds"] = (value) => {
    try {
      return test.expression.holds(session(), Id.None, () => itemsOf(value));
    } catch (error) {
      if (error instanceof XPathError) return false;
      throw error;
    }
  };
  return [{ name: "assertion", holds, mismatch: () => new Mismatch(failureOf(test, "It")) }];
}

/** Applies the facets that are the children of an `xs:restriction`. */
export function restricted(context: Context, base: SimpleType, tag: Tag, name?: Name): SimpleType {
  const { documents } = context;
  const specs = tag.all(...FACET_NAMES).map((facet): FacetSpec => ({
    name: facet.name,
    value: facet.raw("value") ?? "",
    isFixed: isTrue(facet, "fixed"),
    source: facet.at("value"),
    documentation: documentationOf(facet),
    reading: readingAt(facet, documents.version === "1.1"),
    fault: (message) => documents.fault(facet.at("value"), message),
  }));
  return restrict(
    base,
    specs,
    name,
    tag.all("assertion").flatMap((each) => assertionFacet(context, each)),
  );
}

export function compileSimpleType(
  context: Context,
  tag: Tag,
  name: Name | undefined,
): SimpleType | undefined {
  const body = tag.child("restriction", "list", "union");
  if (!body)
    return context.documents.fault(tag, "A simple type needs a restriction, a list or a union.");
  const attribute = { restriction: "base", list: "itemType" }[body.name] ?? "memberTypes";
  const parts = [
    ...(body.words(attribute) ?? []).map((word) => context.namedType(body, attribute, word)),
    ...body.all("simpleType").map((inner) => context.type(inner)),
  ].map((type) => asSimple(context, type, body));
  if (parts.length === 0 || (parts.length > 1 && body.name !== "union"))
    return context.documents.fault(
      body,
      `This needs either the attribute ${attribute} or a simple type inside.`,
    );
  if (!parts.every((type) => type !== undefined)) return undefined;
  if (body.name === "restriction") return restricted(context, parts[0], body, name);
  const variety = body.name === "list" ? { item: parts[0] } : { members: parts };
  return new SimpleType({
    name,
    base: ANY_SIMPLE_TYPE,
    whitespace: "collapse",
    facets: [],
    ...variety,
  });
}
