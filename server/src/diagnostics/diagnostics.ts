import { DiagnosticSeverity, type Diagnostic } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { MISREAD_NOTIFICATION, type Misread } from "#core/protocol";
import { skipSpace } from "#core/tree";
import { toDiagnostic } from "../host/diagnostic.js";
import type { ParsedDocument } from "../host/documents.js";
import type { Feature } from "../host/feature.js";
import { misreadingOf, type Misreading } from "../host/misreading.js";
import { hintsFor } from "./hints.js";

function diagnose(document: ParsedDocument, misreading: Misreading | undefined): Diagnostic[] {
  // A file that has just been created is not wrong yet.
  if (skipSpace(document.text, 0) === document.text.length) return [];
  return [
    ...(misreading ? [toDiagnostic(document, misreading, DiagnosticSeverity.Warning)] : []),
    ...document.problems.map((problem) => toDiagnostic(document, problem)),
    ...hintsFor(document, document.settings).map((hint) =>
      toDiagnostic(document, hint, DiagnosticSeverity.Information),
    ),
  ];
}

export const diagnostics: Feature = (context) => {
  const { connection, documents, publisher, settings } = context;
  /** The open documents whose misreading the client has been told of. */
  const told = new Set<string>();
  const timers = new Map<string, ReturnType<typeof setTimeout>>();

  async function check(document: ParsedDocument): Promise<void> {
    const { uri } = document;
    const misreading = await misreadingOf(context, uri, document.text);
    if (!document.isCurrent || !documents.texts.get(uri)) return;
    publisher.publish(document, diagnose(document, misreading));
    if (!misreading || told.has(uri)) return;
    told.add(uri);
    context.tell(MISREAD_NOTIFICATION, { uri, encoding: misreading.encoding } satisfies Misread);
  }

  async function publish(uri: string): Promise<void> {
    timers.delete(uri);
    try {
      await documents.use(uri, check);
    } catch (error) {
      connection.console.error(`${uri} could not be checked: ${String(error)}`);
    }
  }

  function schedule(document: TextDocument): void {
    const { uri } = document;
    publisher.forget(uri);
    clearTimeout(timers.get(uri));
    timers.set(
      uri,
      setTimeout(() => void publish(uri), documents.untilPause(document)),
    );
  }

  documents.texts.onDidChangeContent(({ document }) => schedule(document));
  documents.texts.onDidClose(({ document: { uri } }) => {
    clearTimeout(timers.get(uri));
    timers.delete(uri);
    told.delete(uri);
    publisher.clear(uri);
  });
  settings.onChange(() => documents.texts.all().forEach(schedule));
  return {};
};
