// What is checked in a schema or a stylesheet, as opposed to a document that uses one.

import type { Parsed } from "#core/parse";
import { isStylesheet, type SchemaProblem } from "#core/schema/references";
import { nodeAt, enclosingElement } from "#core/tree";
import type { SchemaFile } from "../files/schema-file.js";
import { checkForm } from "../languages/grammars.js";
import { checkStylesheet } from "../languages/stylesheets.js";
import type { Subject } from "../walk/subject.js";
import { ownFaults, type Surroundings } from "./own-faults.js";

export function checkLanguage(file: SchemaFile, subject: Subject): void {
  if (isStylesheet(subject.store)) checkStylesheet(subject);
  else checkForm(file, subject);
}

/** The faults of a schema's meaning. `found` are those of its form, which these must not echo. */
export async function furtherFaults(
  file: SchemaFile,
  { store, problems }: Parsed,
  found: readonly SchemaProblem[],
  surroundings: Surroundings,
): Promise<SchemaProblem[]> {
  if (problems.length > 0 || !["xsd", "rng", "rnc", "sch", "dtd"].includes(file.kind)) return [];
  const tagAt = ({ start }: SchemaProblem): number => enclosingElement(store, nodeAt(store, start));
  const faulty = new Set(found.map(tagAt));
  const around = new Set([...faulty].map((element) => store.parent(element)));
  const isEcho = (problem: SchemaProblem): boolean => {
    const element = tagAt(problem);
    // A fault at a tag's name is about its parts, and one at a value is about that value.
    return faulty.has(element) || (around.has(element) && nodeAt(store, problem.start) === element);
  };
  const starts = new Set<number>();
  const faults = await ownFaults(file, surroundings);
  return faults.filter(
    (problem) =>
      (found.length === 0 || !isEcho(problem)) && starts.size < starts.add(problem.start).size,
  );
}
