import type { FormatStyle } from "#core/print";
import type { IndentOptions } from "#core/protocol";
import type { Limits } from "#core/tree";
import { limitsOf } from "../host/limits.js";
import type { Context } from "../host/feature.js";
import { fileNameOf } from "../host/uris.js";
import { projectOf, showFaults } from "../project/configuration.js";
import { askedStyle, firstOf } from "./style.js";

export interface EditorStyle {
  readonly style: FormatStyle;
  readonly limits: Limits;
  /** What is wrong with a configuration file. Nothing is formatted in a style that is in doubt. */
  readonly fault?: string;
}

function styleOf({ tabSize = -1, ...options }: Partial<IndentOptions>): FormatStyle {
  return {
    indentSize: Number.isInteger(tabSize) && tabSize >= 0 ? tabSize : undefined,
    tabs: options.insertSpaces === false,
    // An editor that does not insert one does not ask for it to be removed either.
    finalNewline: options.insertFinalNewline === true ? true : undefined,
  };
}

/** Reads the project's files anew, since not every editor tells when they change. */
export async function editorStyle(
  context: Context,
  uri: string,
  options: Partial<IndentOptions> = {},
): Promise<EditorStyle> {
  const project = projectOf(context);
  const [{ settings, faults: own }, editorConfig] = await Promise.all([
    context.settings.own(uri).then((section) => project.settingsFor(uri, section)),
    project.editorConfigFor(uri),
  ]);
  const faults = [...own, ...editorConfig.faults];
  showFaults(context, faults);
  const [first] = faults;
  return {
    style: firstOf(askedStyle(settings), editorConfig.style, styleOf(options)),
    limits: limitsOf(settings),
    fault: first && `${fileNameOf(first.uri)}, line ${first.line + 1}: ${first.message}`,
  };
}
