// Gathers the files of an XSD, RELAX NG or Schematron schema, so that it compiles without waiting.

import type { Lack, Request, Resolve } from "./resolve.js";
import { SchemaFile, type Fault, type Source } from "./schema-file.js";
import type { Tag } from "./tag.js";

/** An element by which one file of a schema brings in another. */
export interface Link {
  readonly tag: Tag;
  readonly request: Request;
  readonly accepts: (file: SchemaFile) => boolean;
  /** Stands in if the file cannot be had. */
  readonly fallback?: SchemaFile;
}

export interface Reader {
  /** A file's tree, or the error of syntax that keeps it from having one. */
  read(file: SchemaFile): Tag | Fault;
  linksIn(root: Tag): Link[];
}

export interface FileSet {
  /** The files that the document names. Only XSD has several. */
  readonly entries: readonly SchemaFile[];
  /** Every file that has a tree, the entries first. */
  readonly roots: ReadonlyMap<SchemaFile, Tag>;
  /** By the `source` of a link's tag. */
  readonly targets: ReadonlyMap<Source, SchemaFile>;
  readonly lacks: readonly Lack[];
  readonly faults: readonly Fault[];
}

export async function gatherFiles(
  entries: readonly SchemaFile[],
  reader: Reader,
  resolve: Resolve,
): Promise<FileSet> {
  const roots = new Map<SchemaFile, Tag>();
  const targets = new Map<Source, SchemaFile>();
  const lacks: Lack[] = [];
  const faults: Fault[] = [];
  const files = new Set(entries);
  // A set's iterator also visits what is added on the way.
  for (const file of files) {
    const root = reader.read(file);
    if ("message" in root) {
      faults.push(root);
      continue;
    }
    roots.set(file, root);
    const links = reader.linksIn(root);
    const answers = await Promise.all(links.map(({ request }) => resolve(request)));
    for (const [at, { tag, request, accepts, fallback }] of links.entries()) {
      const answer = answers[at];
      const target = answer instanceof SchemaFile && accepts(answer) ? answer : fallback;
      const { location } = request;
      if (target) {
        targets.set(tag.source, target);
        files.add(target);
      } else if (location !== undefined) {
        const reason = answer instanceof SchemaFile ? "not a schema" : answer;
        lacks.push({ ...request, reason });
      }
    }
  }
  const supplied = new Set<unknown>(
    [...files].filter(({ kind }) => kind === "xsd").map((file) => file.targetNamespace),
  );
  const needed = lacks.filter(({ namespace }) => !supplied.has(namespace));
  return { entries, roots, targets, faults, lacks: needed };
}

/** What keeps an XML file from being read as a schema. */
export function syntaxFaultOf(file: SchemaFile): Fault | undefined {
  const { problems, store } = file.parsed;
  const [problem] = problems;
  if (problem)
    return { source: { file, start: problem.start, end: problem.end }, message: problem.message };
  const [entity] = store.dtd?.unknownEntities ?? [];
  if (entity === undefined) return undefined;
  const start = Math.max(file.text.indexOf(`&${entity};`), 0);
  const message = `The text of &${entity}; is in another file, and such entities are not read.`;
  return { source: { file, start, end: start + entity.length + 2 }, message, isUnsupported: true };
}
