// What is said of the schemas themselves, at the references to them.

import { schemaProblem, type SchemaProblem } from "#core/schema/references";
import type { Span, Store } from "#core/tree";
import type { Lack } from "../files/resolve.js";
import type { Fault } from "../files/schema-file.js";
import { abridged } from "../model/wording.js";

const LONGEST_LOCATION = 200;

/** What is usually said of a file that is missing. */
export function wordsFor({ location = "", reason }: Lack): string {
  const name = abridged(location, LONGEST_LOCATION);
  return {
    remote: `${name} is not a local file.`,
    unreadable: `The schema file ${name} cannot be read.`,
    restricted: `${name} is outside the workspace, and so is not read in Restricted Mode.`,
    ambiguous: "Several different files of the project could be this schema, so none is used.",
    "not a schema": `${name} is not a schema of the kind that refers to it, and is not used.`,
  }[reason];
}

function notice(
  store: Store,
  span: Span,
  { source, message, isUnsupported }: Fault,
  others: number,
): SchemaProblem {
  const { file } = source;
  const code = isUnsupported ? "schema-unsupported" : "schema-fault";
  if (!file) {
    const shift = store.dtd?.subsetSpan?.start;
    const own =
      shift !== undefined && source.end > source.start
        ? { start: source.start + shift, end: source.end + shift }
        : span;
    return schemaProblem(code, own, `The DTD has a fault: ${message}`);
  }
  const origin = file.locate(source);
  const place = `${file.name}, line ${origin.range.start.line + 1}`;
  const lead = isUnsupported
    ? `A part of the schema cannot be applied, in ${place}`
    : `The schema has a fault in ${place}`;
  const more = others > 0 ? ` There ${others === 1 ? "is 1 more" : `are ${others} more`}.` : "";
  return { ...schemaProblem(code, span, `${lead}: ${message}${more}`), origin };
}

/** Each fault of the internal subset in its place, and of the others the first of each kind. */
export function faultNotices(store: Store, span: Span, faults: readonly Fault[]): SchemaProblem[] {
  const inFiles = faults.filter(({ source }) => source.file);
  const kinds = [
    inFiles.filter((fault) => !fault.isUnsupported),
    inFiles.filter((fault) => fault.isUnsupported),
  ];
  return [
    ...faults.filter(({ source }) => !source.file).map((fault) => notice(store, span, fault, 0)),
    ...kinds.flatMap((kind) =>
      kind.length > 0
        ? notice(
            store,
            span,
            kind[0],
            new Set(kind.map(({ source }) => `${source.file?.uri} ${source.start}`)).size - 1,
          )
        : [],
    ),
  ];
}
