// After Wrap Selection, copies the name from each new start tag to its end tag. A snippet's own
// mirror would copy the attributes too.

import { workspace, type TextEditor } from "vscode";
import type { Offsets } from "#core/protocol";
import { afterChange } from "./linked-ranges.js";
import { rangeIn } from "./typing.js";

/** `pairs` has the inside of each start tag, then that of its end tag. A change elsewhere ends it. */
export function mirrorNames(editor: TextEditor, pairs: readonly Offsets[]): void {
  const { document } = editor;
  let spans: readonly Offsets[] | undefined = pairs;

  function copy(): void {
    const ranges = (spans ?? []).map((span) => rangeIn(document, span));
    const texts = ranges.map((range) => document.getText(range));
    const nameFor = (index: number): string => /^[^\s/>]*/.exec(texts[index - 1])?.[0] ?? "";
    const stale = [...ranges.keys()].filter((at) => at % 2 === 1 && texts[at] !== nameFor(at));
    if (stale.length === 0) return;
    // If a key overtakes the edit, the editor refuses it, and that key brings us here again.
    void editor.edit((builder) => stale.forEach((at) => builder.replace(ranges[at], nameFor(at))), {
      undoStopBefore: false,
      undoStopAfter: false,
    });
  }

  const listener = workspace.onDidChangeTextDocument((event) => {
    if (event.document !== document) return;
    for (const change of event.contentChanges) spans &&= afterChange(spans, change);
    if (!spans || event.reason !== undefined) listener.dispose();
    else copy();
  });
}
