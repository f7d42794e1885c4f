import { expectationOf, FORMAT_SETTINGS, SETTING_NAMES, type FormatStyle } from "#core/print";
import type { IndentOptions } from "#core/protocol";
import type { Section } from "../host/settings.js";

/** The style that the editor's options and `xylem.format.*` ask for. A bad value is its default. */
export function editorStyle(settings: Section, options: Partial<IndentOptions> = {}): FormatStyle {
  const format = settings.section("format");
  const valid = SETTING_NAMES.filter(
    (name) => !expectationOf(FORMAT_SETTINGS[name], format.raw(name)),
  );
  const { tabSize = -1 } = options;
  return {
    ...Object.fromEntries(valid.map((name) => [name, format.raw(name)])),
    indentSize: Number.isInteger(tabSize) && tabSize >= 0 ? tabSize : undefined,
    tabs: options.insertSpaces === false,
    // An editor that does not insert one does not ask for it to be removed either.
    finalNewline: options.insertFinalNewline === true ? true : undefined,
  };
}
