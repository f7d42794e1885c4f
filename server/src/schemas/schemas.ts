// Validation, advice and Bind Schema. The work is in service.ts, which loads when first needed.

import { MessageType, ShowMessageNotification } from "vscode-languageserver";
import {
  BIND_SCHEMA_REQUEST,
  DOWNLOAD_COMMAND,
  GENERATE_SCHEMA_REQUEST,
  type BindSchemaParams,
  type GenerateSchemaParams,
} from "#core/protocol";
import { isWholeDocument, needsValidation } from "#core/schema/references";
import type { ParsedDocument } from "../host/documents.js";
import type { Context, Feature } from "../host/feature.js";
import type { Advisor } from "./advice/advisor.js";
import type { SchemaService } from "./service.js";

const services = new WeakMap<Context, Promise<SchemaService>>();

export function serviceOf(context: Context): Promise<SchemaService> {
  let service = services.get(context);
  if (!service) {
    service = import("./service.js").then((loaded) => new loaded.SchemaService(context));
    services.set(context, service);
  }
  return service;
}

function mayHaveSchema({ isDtd, store, settings }: ParsedDocument): boolean {
  const mapped = settings.section("validation").record("schemas");
  return (
    isDtd || (isWholeDocument(store) && (Object.keys(mapped).length > 0 || needsValidation(store)))
  );
}

function logFailure({ connection }: Context): (error: unknown) => undefined {
  return (error) => void connection.console.error(`Schemas: ${String(error)}`);
}

export function schemaAdvisor(context: Context): Advisor {
  return async (document) => {
    if (document.isDtd || !mayHaveSchema(document)) return undefined;
    const advice = serviceOf(context).then((service) => service.advise(document));
    return advice.catch(logFailure(context));
  };
}

function registerDownloads(context: Context): void {
  const { commands, connection } = context;
  const report = (message = "Schemas are not downloaded in a browser."): void =>
    void connection.sendNotification(ShowMessageNotification.type, {
      type: MessageType.Info,
      message,
    });
  commands.register(DOWNLOAD_COMMAND, async (host, isAlways) =>
    (await serviceOf(context)).downloading?.allow(String(host), isAlways === true),
  );
  commands.register("xylem.refreshSchemas", async () =>
    report(await (await serviceOf(context)).downloading?.refresh()),
  );
  commands.register("xylem.clearSchemas", async () =>
    report(await (await serviceOf(context)).downloading?.clear()),
  );
}

export const schemas: Feature = (context) => {
  context.publisher.onPublished((document) => {
    const done = mayHaveSchema(document)
      ? serviceOf(context).then((service) => service.validate(document))
      : services.get(context)?.then((service) => service.release(document.uri));
    done?.catch(logFailure(context));
  });
  context.connection.onRequest(
    BIND_SCHEMA_REQUEST,
    context.documents.handler(async (document, { schema }: BindSchemaParams) =>
      (await serviceOf(context)).bindSchema(document, schema),
    ),
  );
  context.connection.onRequest(GENERATE_SCHEMA_REQUEST, async (params: GenerateSchemaParams) =>
    (await import("./generate.js")).generateSchema(context, params),
  );
  registerDownloads(context);
  return {};
};
