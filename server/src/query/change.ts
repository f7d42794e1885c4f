// The edits that set, rename or delete all matches of a query.

import { parseText } from "#core/parse";
import type { ResultChange, TextEdit } from "#core/protocol";
import { applied, checkResult, replacementsFor } from "#core/revise";
import { evaluateIn, type Scope } from "./scope.js";
import type { Subject } from "./subject.js";

export function editsFor(
  subject: Subject,
  scope: Scope,
  expression: string,
  change: ResultChange,
): TextEdit[] {
  const { store, doubt } = subject;
  if (doubt) throw new Error(`Mend its errors first. ${doubt}`);
  const { items } = evaluateIn(scope, expression);
  if (!items.every((item) => typeof item === "number"))
    throw new Error("Only nodes of the file itself can be changed.");
  const replacements = replacementsFor(store, items, change);
  checkResult(parseText(store.source), parseText(applied(store.source, replacements)));
  return replacements.map((each) => ({ range: subject.rangeOf(each), newText: each.text }));
}
