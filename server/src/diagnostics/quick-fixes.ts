import { CodeActionKind, type CodeAction, type CodeActionParams } from "vscode-languageserver";
import { toDiagnostic } from "../host/diagnostic.js";
import type { ParsedDocument } from "../host/documents.js";
import type { Feature } from "../host/feature.js";
import { levelOf } from "../host/severity.js";
import { hintsFor } from "./hints.js";

/** The parser has worked out the fixes, as it knew what the author meant. */
function fixesAt(document: ParsedDocument, { range, context }: CodeActionParams): CodeAction[] {
  if (context.only && !context.only.includes(CodeActionKind.QuickFix)) return [];
  const { start, end } = document.spanOf(range);
  const problems = [...document.problems, ...hintsFor(document, document.settings)]
    .filter((problem) => problem.start <= end && problem.end >= start)
    .filter(({ code }) => levelOf(document.settings, code) !== "off");
  return problems.flatMap((problem) =>
    (problem.fixes ?? []).map(({ title, edits }, index) => ({
      title,
      kind: CodeActionKind.QuickFix,
      isPreferred: index === 0,
      diagnostics: [toDiagnostic(document, problem)],
      edit: {
        changes: {
          [document.uri]: edits.map((edit) => ({
            range: document.rangeOf(edit),
            newText: edit.text,
          })),
        },
      },
    })),
  );
}

export const quickFixes: Feature = ({ connection, documents }) => {
  connection.onCodeAction(documents.handler(fixesAt));
  return { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] } };
};
