// A quick pick does not hear of keys. So package.json binds Tab to a command while a context is set.

import { commands, Disposable } from "vscode";

const CONTEXT = "xylem.isQuerying";

const listeners: (() => void)[] = [];

export function registerTabKey(): Disposable {
  return commands.registerCommand("xylem.acceptQuerySuggestion", () => listeners.at(-1)?.());
}

export function onTab(listener: () => void): Disposable {
  const update = (): unknown =>
    commands.executeCommand("setContext", CONTEXT, listeners.length > 0);
  listeners.push(listener);
  update();
  return new Disposable(() => {
    listeners.splice(listeners.indexOf(listener), 1);
    update();
  });
}
