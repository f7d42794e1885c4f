// The formatting settings as flags, made from their one definition.

import {
  defaultOf,
  expectationOf,
  FORMAT_SETTINGS,
  SETTING_NAMES,
  type FormatStyle,
  type Setting,
} from "#core/print";
import { flagName, UsageError, type Arguments, type FlagDefinition } from "./arguments.js";

/** The columns that a tab counts for when attributes are aligned or wrapped. */
const TAB_WIDTH = 4;
const WIDEST_INDENT = 16;

function flagOf(setting: Setting): FlagDefinition {
  const help = setting.description.replaceAll("`", '"');
  if (setting.type === "choice") return { help, value: Object.keys(setting.choices).join("|") };
  if (setting.type === "integer")
    return { help: `${help} Default: ${String(defaultOf(setting))}.`, value: "N" };
  return { help, value: setting.type === "names" ? "NAME,..." : undefined };
}

export const STYLE_FLAGS: Record<string, FlagDefinition> = {
  indent: { value: "N|tab", help: "Spaces a level, or tabs. Default: 2." },
  "final-newline": { help: "End each file with a line break, even one that had none." },
  ...Object.fromEntries(
    SETTING_NAMES.map((name) => [flagName(name), flagOf(FORMAT_SETTINGS[name])]),
  ),
};

function valueOf(args: Arguments, flag: string, setting: Setting): unknown {
  if (setting.type === "boolean") return args.has(flag);
  if (setting.type === "integer") return args.wholeNumber(flag, setting.minimum);
  if (setting.type === "names") return args.all(flag).flatMap((names) => names.split(/[\s,]+/));
  const value = args.value(flag);
  const expected = value === undefined ? undefined : expectationOf(setting, value);
  if (expected) throw new UsageError(`--${flag} must be ${expected}, not "${value}".`);
  return value;
}

export function styleFrom(args: Arguments): FormatStyle {
  const indent = args.value("indent") ?? "2";
  if (indent === "auto") return { detectIndent: true };
  const tabs = indent === "tab";
  if (!tabs && !(/^\d+$/.test(indent) && Number(indent) <= WIDEST_INDENT)) {
    throw new UsageError(
      `--indent must be a number up to ${WIDEST_INDENT}, or "tab", not "${indent}".`,
    );
  }
  const settings = SETTING_NAMES.map((name) => [
    name,
    valueOf(args, flagName(name), FORMAT_SETTINGS[name]),
  ]);
  return {
    ...(Object.fromEntries(settings) as FormatStyle),
    tabs,
    indentSize: tabs ? TAB_WIDTH : Number(indent),
    finalNewline: args.has("final-newline") || undefined,
  };
}
