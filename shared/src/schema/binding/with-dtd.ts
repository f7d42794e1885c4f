// The parser knows nothing of an external DTD. Where that matters, a document is parsed again.

import { parseText, type Parsed } from "#core/parse";
import { declaredPrefix, type Dtd, type Limits } from "#core/tree";
import { once } from "../files/once.js";

/** A DTD's validator applies the other defaults itself, so they need not become nodes. */
const bindingsOnly = once(({ attributes }: Dtd): Dtd["attributes"] => {
  const kept = [...attributes].map(([element, declared]) => {
    const own = [...declared].filter(
      ([name, { place }]) => place.address === undefined || declaredPrefix(name) !== undefined,
    );
    return [element, new Map(own)] as const;
  });
  return new Map(kept.filter(([, declared]) => declared.size > 0));
});

export function withDtd(parsed: Parsed, dtd: Dtd, limits: Limits, needsDefaults: boolean): Parsed {
  const { store, problems } = parsed;
  if (!store.dtd?.mayDeclareMore) return parsed;
  const matters =
    (needsDefaults && (dtd.attributes.size > 0 || dtd.entities.size > 0)) ||
    [...store.dtd.unknownEntities].some((name) => dtd.entities.get(name)?.value !== undefined) ||
    problems.some(({ code }) => code === "unbound-prefix");
  if (!matters) return parsed;
  const declarations = {
    entities: dtd.entities,
    attributes: needsDefaults ? dtd.attributes : bindingsOnly(dtd),
  };
  return parseText(store.source, { limits, declarations: () => declarations });
}
