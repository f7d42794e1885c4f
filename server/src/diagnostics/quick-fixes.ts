import {
  CodeActionKind,
  DiagnosticSeverity,
  type CodeAction,
  type CodeActionParams,
  type Command,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { REOPEN_COMMAND, type Misread } from "#core/protocol";
import type { Span } from "#core/tree";
import { fittedTo, toDiagnostic } from "../host/diagnostic.js";
import type { ParsedDocument } from "../host/documents.js";
import type { Context, Feature } from "../host/feature.js";
import { misreadingOf } from "../host/misreading.js";
import { safeLine } from "../host/safe-text.js";
import { levelOf } from "../host/severity.js";
import { offersFor } from "./fixes.js";
import { hintsFor } from "./hints.js";

/** For a client that takes only commands as code actions. Its argument is the edit. */
const APPLY_COMMAND = "xylem.applyFix";

function meets(one: Span, other: Span): boolean {
  return one.start <= other.end && one.end >= other.start;
}

function fixesAt(
  { client, publisher }: Context,
  document: ParsedDocument,
  span: Span,
): CodeAction[] {
  const { text, settings, uri } = document;
  const problems = [...publisher.problemsOf(document), ...hintsFor(document, settings)].filter(
    ({ code }) => levelOf(settings, code) !== "off",
  );
  const errorsIn = (fixed: string): number => document.parseAlike(fixed).problems.length;
  const offers = offersFor(
    { text, problems, errorsIn, errors: document.problems.length },
    problems.filter((problem) => meets(problem, span)),
  );
  return offers.map(({ title, edits, problem, isPreferred }) => ({
    title: safeLine(title),
    kind: CodeActionKind.QuickFix,
    isPreferred: client.textDocument?.codeAction?.isPreferredSupport ? isPreferred : undefined,
    diagnostics: [fittedTo(client, toDiagnostic(document, problem))],
    edit: {
      changes: {
        [uri]: edits.map((edit) => ({ range: document.rangeOf(edit), newText: edit.text })),
      },
    },
  }));
}

function supplying(
  { client, publisher }: Context,
  document: ParsedDocument,
  span: Span,
): (CodeAction & { command: Command })[] {
  const missing = publisher
    .problemsOf(document)
    .filter((problem) => problem.code === "schema-missing" && meets(problem, span));
  const diagnostics = missing.map((problem) =>
    fittedTo(client, toDiagnostic(document, problem, DiagnosticSeverity.Hint)),
  );
  return (missing.length > 0 ? publisher.actionsOf(document) : []).map((command) => ({
    title: command.title,
    kind: CodeActionKind.QuickFix,
    diagnostics,
    command,
  }));
}

async function reopening(
  context: Context,
  document: ParsedDocument,
  span: Span,
): Promise<CodeAction[]> {
  const { uri, text } = document;
  const misreading = context.showsNotices ? await misreadingOf(context, uri, text) : undefined;
  if (!misreading || !meets(misreading, span) || !document.isCurrent) return [];
  const { encoding } = misreading;
  const title = encoding ? `Reopen as ${encoding}` : "Reopen with Encoding...";
  const command = { title, command: REOPEN_COMMAND, arguments: [{ uri, encoding } as Misread] };
  const diagnostics = [toDiagnostic(document, misreading, DiagnosticSeverity.Warning)];
  return [{ title, kind: CodeActionKind.QuickFix, isPreferred: true, diagnostics, command }];
}

export const quickFixes: Feature = (context) => {
  const { client, connection, documents } = context;
  const takesEdits = client.textDocument?.codeAction?.codeActionLiteralSupport !== undefined;

  async function answer(
    document: ParsedDocument,
    { range, context: { only } }: CodeActionParams,
  ): Promise<(CodeAction | Command)[]> {
    if (only && !only.includes(CodeActionKind.QuickFix)) return [];
    const span = document.spanOf(range);
    const fixes = fixesAt(context, document, span);
    const supplies = supplying(context, document, span);
    if (takesEdits) return [...(await reopening(context, document, span)), ...supplies, ...fixes];
    const edits = (client.workspace?.applyEdit ? fixes : []).map(({ title, edit }) => ({
      title,
      command: APPLY_COMMAND,
      arguments: [edit],
    }));
    return [...supplies.map(({ command }) => command), ...edits];
  }

  connection.onCodeAction(documents.handler(answer));
  if (takesEdits) return { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] } };
  context.commands.register(APPLY_COMMAND, (edit) =>
    connection.workspace.applyEdit(edit as WorkspaceEdit),
  );
  return { codeActionProvider: true };
};
