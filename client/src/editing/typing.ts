// Keeps the text at the cursors as the server wants it for the keys typed so far. The editor
// refuses an edit that a key has overtaken, so a late answer does no harm, and we just ask again.

import {
  commands,
  Disposable,
  Range,
  SnippetString,
  window,
  workspace,
  type Position,
  type TextDocument,
  type TextDocumentChangeEvent,
  type TextEditor,
} from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { TYPING_REQUEST, type Offsets, type Shown, type TypingParams } from "#core/protocol";
import { isXml } from "../host/languages.js";
import { isIdle, Runs, type Change, type Correction, type Place } from "./runs.js";

/** Milliseconds without a key before we open suggestions, which must not come late. */
const SUGGEST_PAUSE = 200;

/** Milliseconds after a key in which a request for suggestions is the editor's, not the user's. */
const UNASKED = 300;

/** How often one version is tried, in case the server has not heard of it yet. */
const ATTEMPTS = 5;

const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

export function rangeIn(document: TextDocument, { start, end }: Offsets): Range {
  return new Range(document.positionAt(start), document.positionAt(end));
}

function changesOf(editor: TextEditor, event: TextDocumentChangeEvent): (Change & Place)[] {
  const { selections, document } = editor;
  // A quote typed over a selection goes to both its ends.
  const isTyped = event.contentChanges.filter(({ text }) => text).length <= selections.length;
  return event.contentChanges.map(({ range, rangeOffset, rangeLength, text }) => {
    const { line, character } = range.start;
    const isAlone = event.contentChanges.length === 1 && character < 200;
    const before = isAlone ? document.getText(new Range(line, 0, line, character)) : "";
    return {
      start: rangeOffset,
      end: rangeOffset + rangeLength,
      text,
      // The selections are still those from before the change.
      isAtCursor: isTyped && selections.some((each) => each.intersection(range) !== undefined),
      indent: before.trim() === "" ? before : "",
    };
  });
}

/** Leaves every cursor between what goes before it and what goes after it. */
function apply(editor: TextEditor, corrections: readonly Correction[]): Thenable<boolean> {
  const { document } = editor;
  // Undo takes back what we added, and keeps what was typed.
  const adds = corrections.some(({ before, after }) => before.text + after.text !== "");
  const options = { undoStopBefore: adds, undoStopAfter: adds };
  const next = ({ end }: Change): string =>
    document.getText(rangeIn(document, { start: end, end: end + 2 }));
  const [{ before, after }] = corrections;
  const hasCursor = document.offsetAt(editor.selection.active) === after.start;
  if (corrections.length === 1 && after.text !== "" && next(after) === "" && hasCursor) {
    const snippet = new SnippetString().appendText(before.text).appendTabstop(0);
    const range = rangeIn(document, { start: before.start, end: after.end });
    return editor.insertSnippet(snippet.appendText(after.text), range, {
      ...options,
      keepWhitespace: true,
    });
  }
  return editor.edit((builder) => {
    for (const { before, after } of corrections) {
      if (before.start < before.end) builder.delete(rangeIn(document, before));
      if (before.text !== "") builder.insert(document.positionAt(before.end), before.text);
      if (isIdle(after)) continue;
      // An insertion would push the cursor along, and a replacement does not.
      const held = after.start === after.end ? (/^(?:\r\n|[^])/u.exec(next(after))?.[0] ?? "") : "";
      const range = rangeIn(document, { start: after.start, end: after.end + held.length });
      builder.replace(range, after.text + held);
    }
  }, options);
}

export class Typing implements Disposable {
  private readonly runs = new Runs();
  private editor?: TextEditor;
  /** While an edit of ours is on its way: what to do for each change that came meanwhile. */
  private held?: (() => void)[];
  private work?: Promise<void>;
  private changedAt = 0;
  private readonly listeners = Disposable.from(
    workspace.onDidChangeTextDocument((event) => this.hear(event)),
    workspace.onWillSaveTextDocument((event) => this.work && event.waitUntil(this.work)),
  );

  constructor(private readonly client: BaseLanguageClient) {}

  /** What has been typed in a row up to a cursor. */
  typedAt(document: TextDocument, cursor: Position): string {
    return document === this.editor?.document ? this.runs.typedAt(document.offsetAt(cursor)) : "";
  }

  /** Whether suggestions asked for at this time would open after a tag, and take the next Enter. */
  hasOvertaken(document: TextDocument, askedAt: number): boolean {
    const isAfterTag = document === this.editor?.document && this.runs.lastKey === ">";
    return isAfterTag && askedAt < this.changedAt + UNASKED;
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private hear(event: TextDocumentChangeEvent): void {
    const { document, contentChanges, reason } = event;
    const active = window.activeTextEditor;
    const editor = active?.document === document && isXml(document) ? active : this.editor;
    if (editor?.document !== document || contentChanges.length === 0) return;
    this.changedAt = Date.now();
    const changes = changesOf(editor, event);
    const follow = (): void => {
      // Undo and redo give a reason, and must not bring back what they took away.
      if (editor !== this.editor || reason !== undefined) this.runs.clear();
      this.editor = editor;
      if (reason === undefined) this.runs.follow(changes);
    };
    if (this.held && editor === this.editor) this.held.push(follow);
    else follow();
    this.work ??= this.settle()
      .catch((error: unknown) => this.client.error("A tag could not be closed.", error, false))
      .finally(() => (this.work = undefined));
  }

  private async settle(): Promise<void> {
    for (let failures = 0; failures < ATTEMPTS;) {
      // Lets the change reach the server first.
      await pause(failures * 20);
      const { editor } = this;
      if (!editor || this.runs.due.length === 0) return;
      const { version } = editor.document;
      const isDone = await this.correct(editor);
      failures = isDone || editor.document.version !== version ? 0 : failures + 1;
    }
    this.runs.clear();
  }

  private async correct(editor: TextEditor): Promise<boolean> {
    const { document } = editor;
    const { version } = document;
    const { round, due } = this.runs;
    const params: TypingParams = {
      textDocument: { uri: this.client.code2ProtocolConverter.asUri(document.uri), version },
      runs: due.map(({ start, end, keys, replaced }) => ({ start, end, keys, replaced })),
      round,
    };
    const answers = await this.client.sendRequest<Shown[] | null>(TYPING_REQUEST, params);
    if (!answers || document.version !== version || this.runs.round !== round) return false;
    const corrections = this.runs.corrections(answers, (start, end) =>
      document.getText(rangeIn(document, { start, end })),
    );
    if (corrections.every(({ before, after }) => isIdle(before) && isIdle(after))) {
      this.runs.settle(corrections);
      return true;
    }
    const held: (() => void)[] = (this.held = []);
    const isApplied = await apply(editor, corrections).then(Boolean, () => false);
    this.held = undefined;
    // An edit is made on the version that it was meant for or not at all, so it came first.
    if (isApplied && editor === this.editor) this.runs.settle(corrections);
    if (editor === this.editor) for (const follow of held.slice(isApplied ? 1 : 0)) follow();
    if (isApplied && answers[0].suggests) void this.suggest(editor, version + 1);
    return isApplied;
  }

  private async suggest(editor: TextEditor, version: number): Promise<void> {
    const { selection } = editor;
    await pause(SUGGEST_PAUSE);
    const isStill = editor.document.version === version && window.activeTextEditor === editor;
    if (isStill && editor.selection.active.line === selection.active.line)
      await commands.executeCommand("editor.action.triggerSuggest", { auto: true });
  }
}
