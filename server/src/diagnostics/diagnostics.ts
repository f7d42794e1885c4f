import { DiagnosticSeverity, type Diagnostic } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { excerpt } from "#core/parse";
import { attributeValue, firstChildOfKind, Id, Kind, skipSpace } from "#core/tree";
import { toDiagnostic } from "../host/diagnostic.js";
import type { ParsedDocument } from "../host/documents.js";
import type { Feature } from "../host/feature.js";
import { hintsFor } from "./hints.js";

/** The editor has read a legacy file as UTF-8, and saving it would destroy the characters it lost. */
function misreadEncoding(document: ParsedDocument): Diagnostic[] {
  const { store, text } = document;
  const declaration = firstChildOfKind(store, Id.Document, Kind.Declaration);
  const encoding =
    declaration === Id.None ? undefined : attributeValue(store, declaration, "encoding");
  const start = !encoding || /^(?:utf|ucs|unicode)/i.test(encoding) ? -1 : text.indexOf("\uFFFD");
  if (!encoding || start < 0) return [];
  const name = excerpt(encoding);
  const message = `The file declares ${name} but was opened in another encoding, and characters were lost. Reopen it as ${name} before you save.`;
  const problem = {
    code: "replacement-character",
    message,
    structural: false,
    start,
    end: start + 1,
  };
  return [toDiagnostic(document, problem, DiagnosticSeverity.Warning)];
}

function diagnose(document: ParsedDocument): Diagnostic[] {
  // A file that has just been created is not wrong yet.
  if (skipSpace(document.text, 0) === document.text.length) return [];
  return [
    ...misreadEncoding(document),
    ...document.problems.map((problem) => toDiagnostic(document, problem)),
    ...hintsFor(document, document.settings).map((hint) =>
      toDiagnostic(document, hint, DiagnosticSeverity.Information),
    ),
  ];
}

export const diagnostics: Feature = ({ connection, documents, publisher, settings }) => {
  const timers = new Map<string, ReturnType<typeof setTimeout>>();

  async function publish(uri: string): Promise<void> {
    timers.delete(uri);
    try {
      const document = await documents.get(uri);
      if (document) publisher.publish(document, diagnose(document));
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
    publisher.clear(uri);
  });
  settings.onChange(() => documents.texts.all().forEach(schedule));
  return {};
};
