// Gathers the files of a DTD: the internal subset, the external one, and their parameter entities.

import { parseDtdText, type DtdLoader } from "#core/parse";
import type { Dtd, XmlVersion } from "#core/tree";
import type { Answer, Lack, Request, Resolve } from "../files/resolve.js";
import { SchemaFile } from "../files/schema-file.js";

/** Names the external subset, both as a parameter entity and as its system id. */
const EXTERNAL_SUBSET = "xylem.external-subset";
/** How deeply files may bring in further files. */
const MAX_ROUNDS = 40;
/** What parameter entities may expand to in all. The largest DTDs in use take a tenth of it. */
const LIMITS = { entityCharacters: 100_000_000 };

export interface DtdSchema {
  /** A place without an address counts from the start of the internal subset. */
  readonly declarations: Dtd;
  /** By address. */
  readonly files: ReadonlyMap<string | undefined, SchemaFile>;
  readonly lacks: readonly Lack[];
}

export function asDtdFile(answer: Answer | undefined): SchemaFile | undefined {
  const file = answer instanceof SchemaFile ? answer : undefined;
  return file?.kind === "dtd" || file?.kind === "empty" ? file : undefined;
}

/**
 * A parameter entity can carry a whole file into an entity's value, and from there into a message
 * or a hover. So only declarations are let through: a PHP script, say, is one long instruction.
 */
function declarationsIn(file: SchemaFile | undefined): string {
  return file?.kind === "dtd" ? file.text : "";
}

function keyOf({ location, publicId, base }: Request): string {
  return JSON.stringify([location, publicId, base]);
}

/** The parser cannot wait for a file, so it runs again until it asks for no new one. */
export async function gatherDtd(
  subset: string,
  external: SchemaFile | undefined,
  documentBase: string,
  resolve: Resolve,
  version?: XmlVersion,
): Promise<DtdSchema> {
  const text = `${subset}\n<!ENTITY % ${EXTERNAL_SUBSET} SYSTEM "${EXTERNAL_SUBSET}">%${EXTERNAL_SUBSET};`;
  const answers = new Map<string, Answer>();
  for (let round = 1; ; round++) {
    const wanted = new Map<string, Request>();
    const lacks: Lack[] = [];
    const load: DtdLoader = ({ systemId: location, publicId }, base = documentBase) => {
      if (location === EXTERNAL_SUBSET) {
        return { address: external?.uri ?? base, text: declarationsIn(external) };
      }
      const request = { location, publicId, base };
      const answer = answers.get(keyOf(request));
      const file = asDtdFile(answer);
      if (file) return { address: file.uri, text: declarationsIn(file) };
      if (!answer) wanted.set(keyOf(request), request);
      const reason = answer instanceof SchemaFile ? "not a schema" : (answer ?? "unreadable");
      lacks.push({ ...request, reason });
      // With no text at all the parser would stop, and each file would take a round of its own.
      return { address: base, text: "", isAwaited: !answer && round < MAX_ROUNDS };
    };
    const { dtd, problems } = parseDtdText(text, { load, limits: LIMITS, version });
    if (wanted.size === 0 || round === MAX_ROUNDS) {
      const [problem] = problems;
      // A few errors, such as a character that is not allowed, have no place but the reference.
      if (problem && !dtd.flaws.some(({ isSyntax }) => isSyntax)) {
        const place = { start: 0, end: 0, address: external?.uri };
        dtd.flaws.push({ place, message: problem.message, isSyntax: true });
      }
      const used = [external, ...answers.values()].flatMap((answer) => asDtdFile(answer) ?? []);
      return { declarations: dtd, files: new Map(used.map((file) => [file.uri, file])), lacks };
    }
    await Promise.all(
      [...wanted].map(async ([key, request]) => answers.set(key, await resolve(request))),
    );
  }
}
