// Writes the JSON schema of .xylem.json from the settings in package.json. A test compares them.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { format } from "prettier";
import { ENCODING_CODES } from "#core/encoding";
import { PARSE_CODES } from "#core/parse";
import manifest from "../package.json";
import { HINT_CODES } from "../server/src/diagnostics/hints.js";
import { LEVELS } from "../server/src/host/severity.js";
import { SCHEMA_CODES } from "#core/schema/references";

const PATH = join(__dirname, "../server/src/project/xylem.schema.json");

/** The client does not know the project's file, and no project can allow downloads. */
const NOT_SHARED = ["xylem.xpath.showPath", "xylem.downloads.allowedHosts"];

interface Group {
  type: "object";
  additionalProperties: false | object;
  properties: Record<string, object>;
}

const group = (): Group => ({ type: "object", additionalProperties: false, properties: {} });

function severitySchema(): object {
  const codes = [PARSE_CODES, SCHEMA_CODES].flatMap(Object.keys);
  const all = ["*", ...[...codes, ...ENCODING_CODES, ...HINT_CODES].sort()];
  const properties = Object.fromEntries(all.map((code) => [code, { enum: LEVELS }]));
  return {
    ...group(),
    markdownDescription:
      'The level of each error code, or `"off"`. `"*"` is every code. A key that is a glob holds levels for the files that match it.',
    properties,
    additionalProperties: {
      ...group(),
      properties,
      errorMessage: "This key is no error code. If it is a glob, it takes an object of levels.",
    },
  };
}

export function projectSchema(): object {
  const root = group();
  root.properties.$schema = { type: "string" };
  const settings = manifest.contributes.configuration.flatMap(({ properties }) =>
    Object.entries<Record<string, unknown>>(properties),
  );
  for (const [name, setting] of settings.filter(([each]) => !NOT_SHARED.includes(each))) {
    const path = name.split(".").slice(1);
    let parent = root;
    for (const key of path.slice(0, -1)) parent = (parent.properties[key] ??= group()) as Group;
    const markdownDescription = String(setting.markdownDescription)
      .replace("the workspace folder", "this file's folder")
      .replace(/`#xylem\.(.*?)#`/g, "`$1`");
    const schema: Record<string, unknown> = { ...setting, markdownDescription };
    delete schema.scope;
    parent.properties[path[path.length - 1]] = schema;
  }
  root.properties.exclude = {
    type: "array",
    items: { type: "string" },
    markdownDescription: "Globs of what the `xylem` command skips when it reads a folder.",
  };
  root.properties.severity = severitySchema();
  const $schema = "http://json-schema.org/draft-07/schema#";
  return { $schema, title: "Xylem's project file", allowTrailingCommas: true, ...root };
}

if (require.main === module) {
  const text = format(JSON.stringify(projectSchema()), { parser: "json", printWidth: 100 });
  void text.then((json) => writeFileSync(PATH, json));
}
