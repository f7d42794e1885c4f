// The style of one file. The first source that gives a value wins.

import { expectationOf, FORMAT_SETTINGS, SETTING_NAMES, type FormatStyle } from "#core/print";
import type { Section } from "../host/section.js";

export const WIDEST_INDENT = 16;
/** The columns that a tab counts for, where nothing says. */
const TAB_WIDTH = 4;

function indentOf(value: unknown): FormatStyle {
  if (value === "auto") return { detectIndent: true };
  if (value === "tab") return { tabs: true };
  const isSize = Number.isInteger(value) && Number(value) >= 0 && Number(value) <= WIDEST_INDENT;
  return isSize ? { tabs: false, indentSize: Number(value) } : {};
}

/** What `format.*` asks for, and no more. A bad value is no value. */
export function askedStyle(settings: Section): FormatStyle {
  const format = settings.section("format");
  const valid = SETTING_NAMES.filter(
    (name) => !expectationOf(FORMAT_SETTINGS[name], format.raw(name)),
  );
  return {
    ...Object.fromEntries(valid.map((name) => [name, format.raw(name)])),
    ...indentOf(format.raw("indent")),
  };
}

export function givesIndent(style: FormatStyle): boolean {
  return (style.tabs ?? style.indentSize ?? style.detectIndent) !== undefined;
}

export function firstOf(...sources: FormatStyle[]): FormatStyle {
  const entries = sources.toReversed().flatMap((style) => Object.entries(style));
  const style: FormatStyle = Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  return style.tabs ? { indentSize: TAB_WIDTH, ...style } : style;
}
