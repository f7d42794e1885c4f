// Gathers the files of a DTD: the internal subset, the external one, and their parameter entities.

import { parseDtdText, type DtdLoader } from "#core/parse";
import type { Dtd } from "#core/tree";
import type { Answer, Lack, Request, Resolve } from "./resolver.js";
import { SchemaFile } from "./schema-file.js";

/** Names the external subset, both as a parameter entity and as its system id. */
const EXTERNAL_SUBSET = "xylem.external-subset";
/** How deeply files may bring in further files. */
const MAX_ROUNDS = 40;

export interface DtdSchema {
  readonly kind: "dtd";
  /** A place without an address counts from the start of the internal subset. */
  readonly declarations: Dtd;
  readonly external: SchemaFile | undefined;
  /** The file of each external parameter entity, or `undefined` if it is unused or not to be had. */
  readonly modules: ReadonlyMap<string, SchemaFile | undefined>;
  readonly lacks: readonly Lack[];
  /** It is not well-formed, so `declarations` may be only a part. */
  readonly isFaulty: boolean;
}

export function asDtdFile(answer: Answer | undefined): SchemaFile | undefined {
  const file = answer instanceof SchemaFile ? answer : undefined;
  return file?.kind === "dtd" || file?.kind === "empty" ? file : undefined;
}

/**
 * A parameter entity can carry a whole file into an entity's value, and from there into a message
 * or a hover. So only declarations are let through: a PHP script, say, is one long instruction.
 */
export function declarationsIn(file: SchemaFile | undefined): string {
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
      lacks.push({ location, reason });
      // With no text at all the parser would stop, and each file would take a round of its own.
      return { address: base, text: "" };
    };
    const { dtd, problems } = parseDtdText(text, { load });
    if (wanted.size === 0 || round === MAX_ROUNDS) {
      const modules = new Map<string, SchemaFile | undefined>();
      for (const { name, systemId, publicId, place } of dtd.parameterEntities.values()) {
        if (systemId === undefined || name === EXTERNAL_SUBSET) continue;
        const base = place.address ?? documentBase;
        const answer = answers.get(keyOf({ location: systemId, publicId, base }));
        modules.set(name, asDtdFile(answer));
      }
      return {
        kind: "dtd",
        declarations: dtd,
        external,
        modules,
        lacks,
        isFaulty: problems.length > 0,
      };
    }
    await Promise.all(
      [...wanted].map(async ([key, request]) => answers.set(key, await resolve(request))),
    );
  }
}
