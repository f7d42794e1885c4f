// `.editorconfig`: https://spec.editorconfig.org/. A library resolves the sections for a file.

import {
  parseFromFilesSync,
  type ECFile,
  type ProcessedFileConfig,
  type Props,
} from "editorconfig-without-wasm";
import { URI } from "vscode-uri";
import type { FormatStyle } from "#core/print";
import { faultAt, type ConfigFault, type ConfigText } from "./config-files.js";

const NUMBER = /^\d+$/;
const NO_VALUE = /^(?:unset|none|null|off|)$/;
/** The keys that the formatter reads, with the values that they take. */
const KEYS = new Map<string, readonly [RegExp, string]>([
  ["indent_style", [/^(?:tab|space)$/, "tab or space"]],
  ["indent_size", [/^(?:\d|1[0-6]|tab)$/, "a number up to 16, or tab"]],
  ["tab_width", [/^(?:[1-9]|1[0-6])$/, "a number from 1 to 16"]],
  ["max_line_length", [NUMBER, "a number, or off"]],
  ["insert_final_newline", [/^(?:true|false)$/, "true or false"]],
]);
/** A line's content. Older tools allow a comment after it, and `:` for `=`. */
const LINE = /^([ \t]*)(.*?)(?:[ \t]+[#;][^\]\r\n]*)?[ \t]*$/gm;
const PAIR = /^([^=:]+?)\s*[=:]\s*(.*)$/;

export interface EditorConfigStyle {
  readonly style: FormatStyle;
  readonly faults: readonly ConfigFault[];
}

/**
 * The library says nothing of faults and joins sections that have one name, which changes their
 * order. So the lines are checked here, and it gets each section as a file of its own.
 */
export class EditorConfig {
  isRoot = false;
  readonly folder: string;
  readonly faults: ConfigFault[] = [];
  /** Values that are wrong, by the stand-ins that they have in `sections`. */
  readonly badValues = new Map<string, ConfigFault>();
  /** The last comes first, as the nearest file does. */
  readonly sections: ECFile[];
  /** The library's compiled globs. */
  readonly compiled = new Map<string, ProcessedFileConfig>();

  constructor(file: ConfigText) {
    this.folder = file.folder;
    if (file.failure) this.faults.push(faultAt(file, 0, 0, file.failure));
    const sections: string[] = [];
    for (const { 1: indent, 2: line, index } of file.text.matchAll(LINE)) {
      const fault = (message: string): ConfigFault =>
        faultAt(file, index + indent.length, line.length, message);
      const [, key, value] = PAIR.exec(line.toLowerCase()) ?? [];
      const [pattern, expected] = KEYS.get(key) ?? [];
      if (line === "" || /^[#;]/.test(line)) continue;
      if (/^\[.*\]$/.test(line)) sections.push(line);
      else if (key === undefined || line.startsWith("[")) {
        this.faults.push(fault("This is neither a [section] nor a key = value."));
      } else if (sections.length === 0) this.isRoot ||= key === "root" && value === "true";
      else if (pattern) {
        const isBad = !pattern.test(value) && !NO_VALUE.test(value);
        const standIn = `bad:${file.uri}:${index}`.toLowerCase();
        if (isBad) this.badValues.set(standIn, fault(`${key} must be ${expected}.`));
        sections.push(`${sections.pop()}\n${key}=${isBad ? standIn : value}`);
      }
    }
    const path = URI.parse(file.uri).path;
    this.sections = sections
      .map((text, index) => ({ name: `${path}.${index}`, contents: text as never }))
      .reverse();
  }
}

function styleOf(props: Props): FormatStyle {
  const number = (value: unknown): number | undefined =>
    typeof value === "number" ? value : undefined;
  const { indent_style: kind, indent_size: size, tab_width: tabWidth } = props;
  const tabs = kind === "tab" ? true : kind === "space" ? false : undefined;
  return {
    tabs,
    indentSize: tabs ? (number(tabWidth) ?? number(size)) : number(size),
    lineWidth: number(props.max_line_length) || undefined,
    finalNewline: props.insert_final_newline === true || undefined,
  };
}

/** `configs` are the files above `uri`, the nearest first. Only values that apply count as faults. */
export function editorConfigStyle(
  uri: string,
  configs: readonly EditorConfig[],
): EditorConfigStyle {
  const sections = configs.flatMap((config) => config.sections);
  const props = parseFromFilesSync(URI.parse(uri).path, sections, { cache: configs[0].compiled });
  const values = new Set(Object.values(props));
  const faults = configs.flatMap(({ faults, badValues }) => [
    ...faults,
    ...[...badValues].flatMap(([standIn, fault]) => (values.has(standIn) ? [fault] : [])),
  ]);
  return { style: styleOf(props), faults };
}
