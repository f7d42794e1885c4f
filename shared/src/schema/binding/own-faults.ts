// The faults of a schema that is itself the document.

import { schemaProblem, type SchemaProblem } from "#core/schema/references";
import { sourceOf } from "../dtd/declarations.js";
import { flawsOf } from "../dtd/flaws.js";
import { gatherDtd } from "../dtd/gather.js";
import { withFile, type Resolve } from "../files/resolve.js";
import type { Fault, SchemaFile } from "../files/schema-file.js";
import { rootTagOf } from "../files/tag.js";
import { RngGrammar } from "../relaxng/grammar.js";
import { lintRelaxNg } from "../relaxng/lint.js";
import { XsdGrammar } from "../xsd/grammar.js";
import { lintXsd } from "../xsd/lint/lint.js";
import type { XsdVersion } from "../xsd/versions.js";
import { XmlSchema } from "./schemas.js";

export interface Surroundings {
  readonly resolve: Resolve;
  readonly xsdVersion?: XsdVersion;
  readonly guard: <Result>(work: () => Result) => Result;
  /** The files of the project that may bring this one in, the outermost first. */
  users(): Promise<readonly SchemaFile[]>;
}

/** How many of the schemas that include a module it is judged with. */
const USERS_TRIED = 4;

interface Judgement {
  readonly faults: readonly Fault[];
  /** The schema has the file in it. */
  readonly includes: boolean;
  /** It names such a file in a way that leads nowhere, such as a URN without its catalog. */
  readonly mayInclude?: boolean;
}

async function judgeXml(
  top: SchemaFile,
  file: SchemaFile,
  { resolve, guard, xsdVersion = "1.1" }: Surroundings,
): Promise<Judgement> {
  const schema = await XmlSchema.gather([top], xsdVersion, withFile(file, resolve));
  const { roots, faults: unread } = schema.files;
  const root = roots.get(top);
  if (!root || !roots.has(file))
    return {
      faults: unread,
      includes: top === file,
      mayInclude: schema.lacks.some(({ location }) => location?.includes(file.name)),
    };
  const faults = guard(() => {
    const grammar = schema.grammar();
    const lint =
      grammar instanceof XsdGrammar
        ? lintXsd(grammar.schema, file)
        : grammar instanceof RngGrammar
          ? lintRelaxNg(grammar.schema, root)
          : [];
    return [...(grammar?.faults ?? []), ...lint, ...(schema.rules("#ALL")?.faults ?? [])];
  });
  // What a file that is missing or unreadable might declare is no fault here.
  const isPartial = schema.lacksPart || unread.length > 0;
  const supplied = new Set(
    [...roots.keys()]
      .filter(({ kind, uri }) => kind === "xsd" && !uri.startsWith("xylem:"))
      .map((each) => each.targetNamespace),
  );
  const imported = [...roots.values()]
    .flatMap((each) => each.all("import"))
    .map((tag) => tag.get("namespace") ?? "");
  const mayBeElsewhere = ({ unresolved }: Fault): boolean =>
    unresolved !== undefined &&
    (isPartial || (imported.includes(unresolved) && !supplied.has(unresolved)));
  const strangers = new Set(
    schema.lacks
      .filter(({ reason }) => reason === "not a schema")
      .map(({ location, base }) => JSON.stringify([location, base])),
  );
  const missing = [...(roots.get(file)?.descendants() ?? [])].flatMap((tag) => {
    const location = tag.get("schemaLocation") ?? tag.get("href");
    return location !== undefined && strangers.has(JSON.stringify([location, tag.baseUri]))
      ? {
          source: tag.at(tag.attributes.has("href") ? "href" : "schemaLocation"),
          message: "This file is not a schema of the same language.",
        }
      : [];
  });
  return {
    faults: [...faults.filter((fault) => !mayBeElsewhere(fault)), ...missing],
    includes: true,
  };
}

async function judgeDtd(
  top: SchemaFile,
  file: SchemaFile,
  { resolve }: Surroundings,
): Promise<Judgement> {
  const dtd = await gatherDtd("", top, top.uri, withFile(file, resolve));
  const faults = flawsOf(dtd.declarations)
    .map(({ place, message }) => ({
      source: sourceOf(dtd, place),
      message,
      unresolved: message.endsWith("not declared.") ? "" : undefined,
    }))
    .filter(({ unresolved }) => unresolved === undefined || dtd.lacks.length === 0);
  return { faults, includes: dtd.files.has(file.uri) };
}

/** It cannot be a schema by itself, so what it lacks is for its user to supply. */
function isModule(file: SchemaFile, faults: readonly Fault[]): boolean {
  if (file.kind === "dtd") return !/\.dtd$/i.test(file.name);
  if (file.kind === "sch") return rootTagOf(file).name !== "schema";
  return faults.some(({ isNoStart }) => isNoStart);
}

export async function ownFaults(
  file: SchemaFile,
  surroundings: Surroundings,
): Promise<SchemaProblem[]> {
  const judge = async (top: SchemaFile): Promise<Judgement> => {
    const { faults, ...rest } = await (file.kind === "dtd" ? judgeDtd : judgeXml)(
      top,
      file,
      surroundings,
    );
    return { faults: faults.filter(({ source }) => source.file === file), ...rest };
  };
  let { faults } = await judge(file);
  let tried = 0;
  let isWanted = false;
  const needsUser =
    faults.some(({ unresolved, isNoStart }) => unresolved !== undefined || isNoStart) ||
    (file.kind === "dtd" && faults.length > 0);
  for (const user of needsUser ? await surroundings.users() : []) {
    const judgement = tried < USERS_TRIED && faults.length > 0 ? await judge(user) : undefined;
    isWanted ||= judgement?.mayInclude === true;
    if (judgement?.includes && (tried++ === 0 || judgement.faults.length < faults.length))
      faults = judgement.faults;
  }
  const isAlone = isWanted || (tried === 0 && isModule(file, faults));
  const shown = faults.filter(
    ({ unresolved, isNoStart }) => !isNoStart && !(isAlone && unresolved !== undefined),
  );
  return shown.map(({ source, message, isUnsupported }) =>
    schemaProblem(isUnsupported ? "schema-unsupported" : "schema-fault", source, message),
  );
}
