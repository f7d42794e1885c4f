import { DiagnosticSeverity, type Diagnostic } from "vscode-languageserver";
import type { Problem } from "#core/tree";
import type { ParsedDocument } from "./documents.js";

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
    message,
  };
  if (related) {
    const location = { uri: document.uri, range: document.rangeOf(related) };
    diagnostic.relatedInformation = [{ location, message: related.message }];
  }
  return diagnostic;
}
