import type { Disposable } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import type { EditingCapabilities } from "#core/protocol";
import { registerCommands } from "./commands.js";
import { keepLinkedRanges } from "./linked-ranges.js";
import { Typing } from "./typing.js";

const CAPABILITIES: EditingCapabilities = {
  closesTags: true,
  suggestCommand: "editor.action.triggerSuggest",
  labelIcons: true,
};

export function registerEditing(client: BaseLanguageClient): Disposable[] {
  client.registerFeature({
    fillClientCapabilities(capabilities) {
      const others = capabilities.experimental as object | undefined;
      capabilities.experimental = { ...others, xylemEditing: CAPABILITIES };
    },
    initialize() {},
    getState: () => ({ kind: "static" }),
    clear() {},
  });
  const typing = new Typing(client);
  client.middleware.provideCompletionItem = async (document, position, context, token, ask) => {
    const askedAt = Date.now();
    const answer = await ask(document, position, context, token);
    return typing.hasOvertaken(document, askedAt) ? undefined : answer;
  };
  return [
    typing,
    keepLinkedRanges(client, (document, cursor) => typing.typedAt(document, cursor).includes("<")),
    ...registerCommands(client),
  ];
}
