import {
  DiagnosticSeverity,
  type ClientCapabilities,
  type Diagnostic,
} from "vscode-languageserver";
import type { Problem } from "#core/tree";
import type { ParsedDocument } from "./documents.js";
import { safeLine } from "./safe-text.js";
import { levelOf } from "./severity.js";

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

export function toDiagnostic(
  document: ParsedDocument,
  problem: Problem,
  severity: DiagnosticSeverity = DiagnosticSeverity.Error,
): Diagnostic {
  const { code, message, related } = problem;
  const diagnostic: Diagnostic = {
    range: document.rangeOf(problem),
    severity,
    code,
    source: "Xylem",
    message: safeLine(message),
  };
  if (related) {
    const location = { uri: document.uri, range: document.rangeOf(related) };
    diagnostic.relatedInformation = [{ location, message: safeLine(related.message) }];
  }
  return diagnostic;
}

/** The diagnostics at the levels that the user chose, and without the silenced ones. */
export function rated({ settings }: ParsedDocument, diagnostics: Diagnostic[]): Diagnostic[] {
  return diagnostics.flatMap((diagnostic) => {
    const level = levelOf(settings, String(diagnostic.code));
    if (level === "off") return [];
    return level ? { ...diagnostic, severity: SEVERITIES[level] } : diagnostic;
  });
}

/** Without what the client has not said that it understands. */
export function fittedTo(client: ClientCapabilities, diagnostic: Diagnostic): Diagnostic {
  const takesRelated = client.textDocument?.publishDiagnostics?.relatedInformation;
  return takesRelated ? diagnostic : { ...diagnostic, relatedInformation: undefined };
}
