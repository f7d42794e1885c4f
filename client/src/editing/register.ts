import type { Disposable } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import type { EditingCapabilities } from "#core/protocol";
import { closeTagsWhileTyping } from "./close-tags.js";
import { registerCommands } from "./commands.js";
import { keepLinkedRanges } from "./linked-ranges.js";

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
  return [closeTagsWhileTyping(client), keepLinkedRanges(client), ...registerCommands(client)];
}
