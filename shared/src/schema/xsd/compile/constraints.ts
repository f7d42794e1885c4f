// https://www.w3.org/TR/xmlschema11-1/#declare-key

import { isNcName, quoted } from "#core/datatypes";
import type { Tag } from "../../files/tag.js";
import type { IdentityConstraint, NameTest, Path } from "../components.js";
import { xpathNamespaces, type Context } from "./context.js";

function nameTest(
  written: string,
  prefixes: ReadonlyMap<string, string>,
  usual: string,
): NameTest | undefined {
  if (written === "*") return {};
  const [local, prefix, extra] = written.split(":").reverse() as [string, string?, string?];
  const uri = prefix === undefined ? usual : prefix === "" ? undefined : prefixes.get(prefix);
  if (uri === undefined || extra !== undefined) return undefined;
  return local === "*" ? { uri } : isNcName(local) ? { uri, local } : undefined;
}

function pathOf(
  written: string,
  prefixes: ReadonlyMap<string, string>,
  isField: boolean,
): Path | undefined {
  const start = /^\s*\.\s*\/\//.exec(written)?.[0] ?? "";
  const steps: NameTest[] = [];
  let attribute: NameTest | undefined;
  for (const step of written.slice(start.length).split("/")) {
    const [, axis, name] = /^(@|attribute\s*::|child\s*::)?\s*(.*)$/s.exec(step.trim()) as (
      string | undefined
    )[];
    if (attribute) return undefined;
    if (name === "." && !axis) continue;
    const isAttribute = axis !== undefined && !axis.startsWith("child");
    const test = nameTest(name ?? "", prefixes, isAttribute ? "" : (prefixes.get("") ?? ""));
    if (!test || (isAttribute && !isField)) return undefined;
    if (isAttribute) attribute = test;
    else steps.push(test);
  }
  return { isDeep: start !== "", steps, attribute };
}

function pathsOf(context: Context, tag: Tag): Path[] {
  const written = tag.raw("xpath") ?? "";
  const prefixes = xpathNamespaces(context, tag);
  const paths = written.split("|").map((path) => pathOf(path, prefixes, tag.name === "field"));
  if (paths.every((path) => path !== undefined)) return paths;
  const message = `${quoted(written)} is not a ${tag.name}. It may have only child steps with declared prefixes.`;
  return context.documents.fault(tag.at("xpath"), message) ?? [];
}

export function compileConstraint(
  context: Context,
  tag: Tag,
  other: (tag: Tag) => IdentityConstraint | undefined,
): IdentityConstraint | undefined {
  const { documents } = context;
  const named = (attribute: string): IdentityConstraint | undefined => {
    const target = documents.follow("constraint", tag, attribute);
    return target && other(target);
  };
  if (tag.attributes.has("ref")) {
    const target = named("ref");
    if (target && target.kind !== tag.name)
      documents.fault(tag.at("ref"), `This is an xs:${target.kind}.`);
    return target;
  }
  const selector = tag.child("selector");
  const fields = tag
    .all("field")
    .map((field) => ({ written: field.get("xpath") ?? "", paths: pathsOf(context, field) }));
  if (!selector || fields.length === 0)
    return documents.fault(tag, "This needs a selector and a field.");
  const refers = tag.name === "keyref" ? named("refer") : undefined;
  if (refers && (refers.kind === "keyref" || refers.fields.length !== fields.length))
    documents.fault(
      tag.at("refer"),
      "This must be a key or a unique constraint with as many fields.",
    );
  const kind = tag.name as IdentityConstraint["kind"];
  return {
    name: documents.nameOf(tag),
    kind,
    selector: pathsOf(context, selector),
    fields,
    refers,
  };
}
