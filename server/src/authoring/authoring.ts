// Help in schemas and stylesheets. The work is in names.ts, which loads when first needed.

import { isStylesheet, rootElementOf } from "#core/schema/references";
import { Id, namespaceOf, RELAX_NG, XSD } from "#core/tree";
import type { ParsedDocument } from "../host/documents.js";
import type { Context } from "../host/feature.js";
import type { Advisor } from "../schemas/advice/advisor.js";
import { schemaAdvisor, serviceOf } from "../schemas/schemas.js";

function isAuthored({ isDtd, store }: ParsedDocument): boolean {
  const root = rootElementOf(store);
  const uri = root === Id.None ? "" : namespaceOf(store, root);
  return (
    isDtd || isStylesheet(store) || uri === XSD || uri === RELAX_NG || uri.endsWith("/schematron")
  );
}

/** A schema's advice, or for a schema itself that of its language and of its own names. */
export function advisorFor(context: Context): Advisor {
  const usual = schemaAdvisor(context);
  return async (document) => {
    if (!isAuthored(document)) return usual(document);
    try {
      return await (await import("./names.js")).authoringAdvice(document, await serviceOf(context));
    } catch (error) {
      return void context.connection.console.error(`Schemas: ${String(error)}`);
    }
  };
}
