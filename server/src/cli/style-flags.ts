// The formatting settings as flags, made from their one definition.

import {
  defaultOf,
  expectationOf,
  FORMAT_SETTINGS,
  SETTING_NAMES,
  type Setting,
} from "#core/print";
import { WIDEST_INDENT } from "../formatting/style.js";
import { flagName, UsageError, type Arguments, type FlagDefinition } from "./arguments.js";

function flagOf(setting: Setting): FlagDefinition {
  const help = setting.description.replaceAll("`", '"');
  if (setting.type === "choice") return { help, value: Object.keys(setting.choices).join("|") };
  if (setting.type === "integer")
    return { help: `${help} Default: ${String(defaultOf(setting))}.`, value: "N" };
  return { help, value: setting.type === "names" ? "NAME,..." : undefined };
}

export const STYLE_FLAGS: Record<string, FlagDefinition> = {
  indent: {
    value: "N|tab|auto",
    help: "Spaces a level, tabs, or each file's own indent. Default: the project's, or 2.",
  },
  "no-editorconfig": { help: "Do not read .editorconfig files." },
  "final-newline": { help: "End each file with a line break, even one that had none." },
  ...Object.fromEntries(
    SETTING_NAMES.map((name) => [flagName(name), flagOf(FORMAT_SETTINGS[name])]),
  ),
};

function valueOf(args: Arguments, flag: string, setting: Setting): unknown {
  if (!args.has(flag)) return undefined;
  if (setting.type === "boolean") return true;
  if (setting.type === "integer") return args.wholeNumber(flag, setting.minimum);
  if (setting.type === "names") return args.all(flag).flatMap((names) => names.split(/[\s,]+/));
  const value = args.value(flag);
  const expected = expectationOf(setting, value);
  if (expected) throw new UsageError(`--${flag} must be ${expected}, not "${value}".`);
  return value;
}

function indentFrom(args: Arguments): string | number | undefined {
  const indent = args.value("indent");
  if (indent === undefined || indent === "tab" || indent === "auto") return indent;
  if (/^\d+$/.test(indent) && Number(indent) <= WIDEST_INDENT) return Number(indent);
  throw new UsageError(
    `--indent must be a number up to ${WIDEST_INDENT}, "tab" or "auto", not "${indent}".`,
  );
}

/** The flags that were given, as `format.*` settings. */
export function formatSettingsFrom(args: Arguments): object {
  const settings = SETTING_NAMES.map((name) => [
    name,
    valueOf(args, flagName(name), FORMAT_SETTINGS[name]),
  ]);
  return { ...(Object.fromEntries(settings) as object), indent: indentFrom(args) };
}
