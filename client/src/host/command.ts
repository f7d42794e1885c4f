import { commands, window, type Disposable } from "vscode";
import { messageOf, withoutLinks } from "./plain-text.js";

/** What `run` throws is shown as a warning. */
export function command<Argument>(id: string, run: (argument: Argument) => unknown): Disposable {
  return commands.registerCommand(id, async (argument: Argument) => {
    try {
      await run(argument);
    } catch (error) {
      void window.showWarningMessage(withoutLinks(messageOf(error)));
    }
  });
}
