// Writes the formatting settings into package.json from their one definition. A test compares them.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { defaultOf, FORMAT_SETTINGS, type Setting } from "#core/print";
import { WIDEST_INDENT } from "../server/src/formatting/style.js";

function schemaOf(setting: Setting): object {
  switch (setting.type) {
    case "choice":
      return {
        type: "string",
        enum: Object.keys(setting.choices),
        markdownEnumDescriptions: Object.values(setting.choices),
      };
    case "integer":
      return { type: "integer", minimum: setting.minimum };
    case "boolean":
      return { type: "boolean" };
    case "names":
      return { type: "array", items: { type: "string" } };
  }
}

export function formatProperties(): Record<string, object> {
  const indent = {
    anyOf: [
      { type: "integer", minimum: 0, maximum: WIDEST_INDENT },
      { enum: ["tab", "auto", null] },
    ],
    default: null,
    scope: "resource",
    markdownDescription:
      'Spaces a level, `"tab"`, or `"auto"` for each document\'s own indent. Without a value, `.editorconfig` or the editor decides.',
  };
  const others = Object.fromEntries(
    Object.entries(FORMAT_SETTINGS).map(([name, setting]) => [
      `xylem.format.${name}`,
      {
        ...schemaOf(setting),
        default: defaultOf(setting),
        scope: "resource",
        markdownDescription: setting.description,
      },
    ]),
  );
  return { "xylem.format.indent": indent, ...others };
}

if (require.main === module) {
  const path = join(__dirname, "../package.json");
  const manifest = JSON.parse(readFileSync(path, "utf8"));
  const groups: { title: string; properties: object }[] = manifest.contributes.configuration;
  for (const group of groups)
    if (group.title === "Formatting") group.properties = formatProperties();
  writeFileSync(path, `${JSON.stringify(manifest, null, 2)}\n`);
}
