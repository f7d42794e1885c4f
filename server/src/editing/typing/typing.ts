// Writes end tags, quotes and other closers as one types.

import { TextEdit, type DocumentOnTypeFormattingParams } from "vscode-languageserver";
import { TYPING_REQUEST, type Run, type Shown, type TypingParams } from "#core/protocol";
import { indentBefore, type Store } from "#core/tree";
import { fileNameOf, type ParsedDocument } from "../../host/documents.js";
import type { Feature } from "../../host/feature.js";
import { limitsOf } from "../../host/limits.js";
import { isDtdFile, parseFile } from "../../host/parse-file.js";
import type { Section } from "../../host/section.js";
import { editingCapabilities } from "../capabilities.js";
import { surroundingsOf, type Surroundings } from "./surroundings.js";
import { shownFor, type Helps } from "./typist.js";

function helpsOf(settings: Section, isDtd: boolean): Helps {
  return {
    tags: !isDtd && settings.boolean("autoClosingTags", true),
    quotes: !isDtd && settings.boolean("autoQuotes", true),
  };
}

export function closesTags({ settings, isDtd }: ParsedDocument): boolean {
  return helpsOf(settings, isDtd).tags;
}

/** Answers the requests of one round after another. */
export class TypingRounds {
  private last?: { readonly round: number; readonly surroundings: Surroundings[] };

  /** `near` gives a parsed version of the document, from which the text is quicker to parse. */
  answer(
    name: string,
    text: string,
    settings: Section,
    runs: Run[],
    round: number,
    near?: () => ParsedDocument | undefined,
  ): Shown[] {
    if (this.last?.round !== round) {
      const parse = (base: string): Store =>
        (near?.()?.parseAlike(base) ?? parseFile(name, base, limitsOf(settings))).store;
      this.last = { round, surroundings: surroundingsOf(text, runs, parse) };
    }
    const { surroundings } = this.last;
    const helps = helpsOf(settings, isDtdFile(name, text));
    return runs.map((run, index) => shownFor(run.keys, run.replaced, surroundings[index], helps));
  }

  /** Lets go of the text and its tree. */
  forget(): void {
    this.last = undefined;
  }
}

/** LSP's way, which knows only the last key and cannot place the cursor. */
function onType(
  document: ParsedDocument,
  { position }: DocumentOnTypeFormattingParams,
): TextEdit[] {
  const { text, uri, settings, isDtd } = document;
  const end = document.offsetAt(position);
  const indent = text.endsWith("</", end) ? indentBefore(text, end - "</".length) : undefined;
  const typed = indent === undefined ? [text.charAt(end - 1)] : [indent, "<", "/"];
  const start = end - typed.join("").length;
  const keys = typed.filter(Boolean).map((key) => ({ text: key }));
  if (isDtd) return [];
  const run = { start, end, keys, replaced: "" };
  const [{ before, after, reach }] = new TypingRounds().answer(uri, text, settings, [run], 0);
  const kept = before.startsWith(typed.join("")) ? end - start : 0;
  const added = before.slice(kept) + after;
  if (added === "" && reach === 0) return [];
  return [TextEdit.replace(document.rangeOf({ start: start + kept, end: end + reach }), added)];
}

export const typing: Feature = ({ connection, client, documents, settings }) => {
  const rounds = new TypingRounds();
  documents.texts.onDidClose(() => rounds.forget());
  connection.onRequest(TYPING_REQUEST, async ({ textDocument, runs, round }: TypingParams) => {
    const section = await settings.of(textDocument.uri);
    const document = documents.texts.get(textDocument.uri);
    if (document?.version !== textDocument.version) return null;
    return rounds.answer(fileNameOf(document), document.getText(), section, runs, round, () =>
      documents.lastParsed(document.uri),
    );
  });
  if (editingCapabilities(client).closesTags) return {};
  connection.onDocumentOnTypeFormatting(documents.handler(onType));
  return {
    documentOnTypeFormattingProvider: { firstTriggerCharacter: ">", moreTriggerCharacter: ["/"] },
  };
};
