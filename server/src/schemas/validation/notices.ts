// What is said of the schemas themselves, at the references to them.

import type { Span } from "#core/tree";
import { DOCUMENT_ADDRESS, type Finding } from "../job.js";
import type { Bound } from "../loading/library.js";
import type { SchemaFile } from "../loading/schema-file.js";
import { fileNameOf } from "../../host/uris.js";
import type { XmlSchema } from "../loading/xml-schema.js";
import { schemaProblem, type SchemaProblem } from "../problems.js";
import { asSentence } from "./subject.js";

const MAX_LOCATION = 200;
const XSD_1_1 =
  /<(\w+:)?(assert|assertion|alternative|openContent|defaultOpenContent|override)[\s/>]|:minVersion\s*=\s*["']1\.1/;

/** One hint for the first file that is missing. `remedy` says how to map it to a local one. */
export function lackNotice({ lacks, resolver }: Bound, remedy: string): SchemaProblem | undefined {
  if (lacks.length === 0) return undefined;
  const { location, reason, span } = lacks[0];
  const name = location.slice(0, MAX_LOCATION).replace(/\s+/g, " ");
  const [catalog] = resolver.unusableCatalogs;
  const message = {
    remote: `${name} is not a local file, and Xylem downloads nothing. ${remedy}`,
    unreadable: `The schema file ${name} cannot be read. ${remedy}`,
    restricted: `${name} is outside the workspace, and so is not read in Restricted Mode.`,
    "not a schema": `${name} is not a schema of the kind that refers to it, and is not used.`,
  }[reason];
  const note = catalog ? ` The catalog ${fileNameOf(catalog)} could not be used.` : "";
  return schemaProblem("schema-missing", span, message + note);
}

function fault(
  span: Span,
  file: SchemaFile | undefined,
  line: number,
  text: string,
): SchemaProblem {
  const place = file ? ` in ${file.name}${line > 0 ? `, line ${line}` : ""}` : "";
  const problem = schemaProblem("schema-fault", span, `The schema has a fault${place}: ${text}`);
  return file ? { ...problem, origin: { uri: file.uri, line: Math.max(line, 1) } } : problem;
}

/** The first well-formedness error in any of a schema's files. */
export function syntaxFault(schema: XmlSchema, span: Span): SchemaProblem | undefined {
  for (const file of schema.links.keys()) {
    const [problem] = file.parsed.problems;
    if (!problem) continue;
    return fault(span, file, file.lines.positionAt(problem.start).line + 1, problem.message);
  }
  return undefined;
}

/** `sources` are the files of the job, by the numbers in their addresses. */
export function libxmlFault(
  { message, line, address }: Finding,
  sources: readonly (SchemaFile | undefined)[],
  span: Span,
): SchemaProblem {
  if (sources.some((file) => file?.kind === "xsd" && XSD_1_1.test(file.text))) {
    const text = "The schema uses XSD 1.1, which is not supported, so nothing is validated.";
    return schemaProblem("schema-unsupported", span, text);
  }
  const fileAt = (index: string): SchemaFile | undefined => sources[Number(index)];
  const text = asSentence(
    message
      .replace(/xylem:\/\w+\/(\d+)/g, (_, index: string) => fileAt(index)?.name ?? "the schema")
      .replace(/^Element '\{http:\/\/www.w3.org\/2001\/XMLSchema\}\w+'(, attribute '\w+')?: /, ""),
  );
  if (address === DOCUMENT_ADDRESS) {
    return schemaProblem("schema-fault", span, `The DTD has a fault: ${text}`);
  }
  const file = address === undefined ? undefined : fileAt(address.replace(/.*\//, ""));
  return fault(span, file, line, text);
}
