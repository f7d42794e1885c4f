// How the outcome of a validation shows in the editor.

import { DiagnosticSeverity, type Diagnostic } from "vscode-languageserver";
import {
  BIND_SCHEMA_COMMAND,
  SCHEMA_STATUS_NOTIFICATION,
  type Action,
  type SchemaStatus,
} from "#core/protocol";
import type { SchemaProblem } from "#core/schema/references";
import { toDiagnostic } from "../host/diagnostic.js";
import type { ParsedDocument } from "../host/documents.js";
import type { Context } from "../host/feature.js";
import { safeLine } from "../host/safe-text.js";
import { referenceTo } from "../host/uris.js";
import type { Outcome } from "./check.js";

const MOST_CHOICES = 10;

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

function diagnosticOf(document: ParsedDocument, problem: SchemaProblem): Diagnostic {
  const { origin, included, code, severity } = problem;
  const diagnostic = toDiagnostic(
    document,
    problem,
    code === "schema-missing" ? DiagnosticSeverity.Hint : SEVERITIES[severity],
  );
  const other = origin ?? included;
  if (!other) return diagnostic;
  const location = { uri: other.uri, range: other.range };
  return { ...diagnostic, relatedInformation: [{ location, message: "The fault is here." }] };
}

/** Only our own client has the command. */
function bindings(
  { showsNotices }: Context,
  { uri }: ParsedDocument,
  candidates: readonly string[],
): Action[] {
  return (showsNotices ? candidates.slice(0, MOST_CHOICES) : []).map((candidate) => ({
    title: safeLine(`Bind ${decodeURIComponent(referenceTo(candidate, uri))}`),
    command: BIND_SCHEMA_COMMAND,
    arguments: [candidate],
  }));
}

export function show(
  context: Context,
  document: ParsedDocument,
  outcome: Outcome | undefined,
  downloads: readonly Action[],
): void {
  const { problems = [], retracted = [], schemas = [], candidates = [] } = outcome ?? {};
  const diagnostics = problems.map((problem) => diagnosticOf(document, problem));
  const elsewhere = problems.flatMap(({ included }, at) => {
    if (!included) return [];
    const { uri, range, message } = included;
    return {
      uri,
      diagnostic: {
        ...diagnostics[at],
        range,
        message: safeLine(message),
        relatedInformation: undefined,
      },
    };
  });
  const actions = [...downloads, ...bindings(context, document, candidates)];
  context.publisher.supplement(document, { problems, diagnostics, retracted, elsewhere, actions });
  const missing = problems.find(({ code }) => code === "schema-missing");
  const hint = missing && safeLine(missing.message);
  context.tell(SCHEMA_STATUS_NOTIFICATION, {
    uri: document.uri,
    schemas,
    hint,
    actions,
  } satisfies SchemaStatus);
}
