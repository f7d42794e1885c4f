// The one definition of the formatting settings. The style of `toString`, the flags of
// `xylem format`, the server's settings and the Settings page are all made from it.

import type { FormatStyle } from "./style.js";

/** Indentation and the final newline have several sources, and are not set one by one. */
export type SettingName = Exclude<
  keyof FormatStyle,
  "indentSize" | "tabs" | "detectIndent" | "finalNewline"
>;

export type Setting = { readonly description: string } & (
  | { readonly type: "choice"; readonly choices: Readonly<Record<string, string>> }
  | { readonly type: "integer"; readonly initial: number; readonly minimum: number }
  | { readonly type: "boolean" }
  | { readonly type: "names" }
);

/** The first choice is the default. */
export const FORMAT_SETTINGS: Readonly<Record<SettingName, Setting>> = {
  attributes: {
    type: "choice",
    description: "Where the attributes of a tag go.",
    choices: {
      keep: "On the lines that the author gave them.",
      wrap: "On one line, wrapped at the line width.",
      onePerLine: "Each on a line of its own, if there are several.",
      aligned: "One under the other, starting on the line of the tag.",
    },
  },
  lineWidth: {
    type: "integer",
    description: "The column at which attributes wrap, if they are set to. Text never wraps.",
    initial: 100,
    minimum: 1,
  },
  maxBlankLines: {
    type: "integer",
    description: "The most blank lines in a row that are kept.",
    initial: 2,
    minimum: 0,
  },
  selfClosingSpace: {
    type: "choice",
    description: "Whether `/>` has a space before it.",
    choices: { keep: "As written.", always: "`<a />`", never: "`<a/>`" },
  },
  emptyElements: {
    type: "choice",
    description: "How an element without content is written.",
    choices: { keep: "As written.", collapse: "`<a/>`", expand: "`<a></a>`" },
  },
  quotes: {
    type: "choice",
    description: "The quotes around attribute values. A value that holds that quote keeps its own.",
    choices: { keep: "As written.", double: '`a="1"`', single: "`a='1'`" },
  },
  sortAttributes: {
    type: "boolean",
    description: "Sort attributes by name, with namespace declarations first.",
  },
  text: {
    type: "choice",
    description: "What happens to text. This is the one setting that can change the content.",
    choices: {
      keep: "Text stays exactly as it is.",
      reindent:
        "Lines in text and comments move with their element. This changes whitespace in text.",
      indent: "Text is trimmed and gets lines of its own. This changes whitespace in text.",
    },
  },
  preserve: {
    type: "names",
    description: "Elements in which nothing changes. A name without a prefix matches any prefix.",
  },
};

export const SETTING_NAMES = Object.keys(FORMAT_SETTINGS) as readonly SettingName[];

export function defaultOf(setting: Setting): string | number | boolean | readonly string[] {
  if (setting.type === "choice") return Object.keys(setting.choices)[0];
  if (setting.type === "integer") return setting.initial;
  return setting.type === "names" ? [] : false;
}

/** What a value should be, or `undefined` if the setting takes it. */
export function expectationOf(setting: Setting, value: unknown): string | undefined {
  switch (setting.type) {
    case "choice": {
      const choices = Object.keys(setting.choices);
      return choices.includes(value as string) ? undefined : `one of ${choices.join(", ")}`;
    }
    case "integer": {
      const fits = Number.isInteger(value) && (value as number) >= setting.minimum;
      return fits ? undefined : `a whole number, ${setting.minimum} or more`;
    }
    case "boolean":
      return typeof value === "boolean" ? undefined : "true or false";
    case "names": {
      const fits = Array.isArray(value) && value.every((name) => typeof name === "string");
      return fits ? undefined : "a list of element names";
    }
  }
}

export type Style = Required<Omit<FormatStyle, "finalNewline">> & Pick<FormatStyle, "finalNewline">;

const INDENT_SIZE: Setting = {
  type: "integer",
  description: "Spaces a level.",
  initial: 2,
  minimum: 0,
};

/** Fills in the defaults, and throws a `RangeError` for a value that a setting does not take. */
export function resolveStyle(style: FormatStyle = {}): Style {
  const resolved: Record<string, unknown> = {
    tabs: style.tabs === true,
    detectIndent: style.detectIndent === true,
    finalNewline: style.finalNewline,
  };
  for (const name of ["indentSize", ...SETTING_NAMES] as const) {
    const setting = name === "indentSize" ? INDENT_SIZE : FORMAT_SETTINGS[name];
    const value = style[name];
    const expected = value === undefined ? undefined : expectationOf(setting, value);
    if (expected) throw new RangeError(`The style "${name}" must be ${expected}.`);
    resolved[name] = value ?? defaultOf(setting);
  }
  return resolved as Style;
}
