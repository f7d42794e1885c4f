// Tells the user what Format Document left alone, for as long as that holds.

import { linesLeftInText, type FormatStyle } from "#core/print";
import { NOT_FORMATTED_NOTIFICATION, type NotFormattedParams } from "#core/protocol";
import type { ParsedDocument } from "../host/documents.js";
import type { Context } from "../host/feature.js";
import type { Misreading } from "../host/misreading.js";
import type { EditorStyle } from "./editor-style.js";
import { obstacleIn, verbatimRoot } from "./obstacles.js";

type Notice = Omit<NotFormattedParams, "uri">;

function noticeOf(document: ParsedDocument, style: FormatStyle, isWhole: boolean): Notice {
  const obstacle = obstacleIn(document);
  if (obstacle || document.text.trim() === "") return { reason: obstacle };
  const countsLines = isWhole && (style.text ?? "keep") === "keep";
  const linesInText = countsLines ? linesLeftInText(document.store, style) : 0;
  return { reason: verbatimRoot(document.store, style), linesInText: linesInText || undefined };
}

export class Notices {
  /** For each document that has a notice: what it says, and how to work it out again. */
  private readonly shown = new Map<
    string,
    { readonly said: string; readonly judge: (document: ParsedDocument) => Notice }
  >();

  constructor(private readonly context: Context) {
    context.publisher.onPublished((document) => {
      const judge = this.shown.get(document.uri)?.judge;
      if (judge) this.review(document, judge);
    });
    context.documents.texts.onDidClose(({ document }) => this.withdraw(document.uri));
    context.settings.onChange(() => [...this.shown.keys()].forEach((uri) => this.withdraw(uri)));
  }

  /** Never a pop-up, as this follows every save. */
  tell(
    document: ParsedDocument,
    { style, fault }: EditorStyle,
    isWhole: boolean,
    misreading?: Misreading,
  ): void {
    const { uri } = document;
    const { console } = this.context.connection;
    const judge = (version: ParsedDocument): Notice => {
      if (misreading) return version.text.includes("\uFFFD") ? { reason: misreading.message } : {};
      return fault ? { reason: fault } : noticeOf(version, style, isWhole);
    };
    this.withdraw(uri);
    const { reason, linesInText } = this.review(document, judge);
    if (reason) console.info(`${uri} is not formatted. ${reason}`);
    if (!linesInText) return;
    console.info(
      `${uri}: lines that were left alone for being in text: ${linesInText}. To move them, set xylem.format.text to "reindent".`,
    );
  }

  private review(document: ParsedDocument, judge: (document: ParsedDocument) => Notice): Notice {
    const { uri } = document;
    const notice = judge(document);
    const said = JSON.stringify(notice);
    if (said !== (this.shown.get(uri)?.said ?? "{}")) this.send({ uri, ...notice });
    if (notice.reason || notice.linesInText) this.shown.set(uri, { said, judge });
    else this.shown.delete(uri);
    return notice;
  }

  private withdraw(uri: string): void {
    if (this.shown.delete(uri)) this.send({ uri });
  }

  private send(params: NotFormattedParams): void {
    this.context.tell(NOT_FORMATTED_NOTIFICATION, params);
  }
}
