// One `.xylem.json`. docs/project.md describes it.

import {
  getNodeValue,
  parseTree,
  printParseErrorCode,
  type Node,
  type ParseError,
} from "jsonc-parser";
import { Section } from "../host/section.js";
import { resolvePath } from "../host/uris.js";
import { faultAt, type ConfigFault, type ConfigText } from "./config-files.js";
import { pathMatcher } from "./globs.js";
import { mismatchesOf } from "./json-check.js";
import schema from "./xylem.schema.json";

type Values = Section["values"];
type Matched<Value> = readonly (readonly [(path: string) => boolean, Value])[];

function faultsOf(file: ConfigText, tree: Node | undefined, [error]: ParseError[]): ConfigFault[] {
  if (file.failure) return [faultAt(file, 0, 0, file.failure)];
  if (error) {
    const words = printParseErrorCode(error.error).replace(/\B[A-Z]/g, " $&");
    const message = `This is not JSON: ${words.toLowerCase()}.`;
    return [faultAt(file, error.offset, error.length, message)];
  }
  const mismatches = tree ? [...mismatchesOf(tree, schema, "The file")] : [];
  return mismatches.map(({ node, message }) => faultAt(file, node.offset, node.length, message));
}

function isRecord(value: unknown): value is Values {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Where both have a value, `first` wins. Its keys also come first. */
function merged(first: Values, second: Values): Values {
  const keys = new Set([...Object.keys(first), ...Object.keys(second)]);
  const valueOf = (key: string): unknown => {
    const [one, other] = [first, second].map((each) =>
      Object.hasOwn(each, key) ? each[key] : undefined,
    );
    return isRecord(one) && isRecord(other) ? merged(one, other) : (one ?? other);
  };
  return Object.fromEntries([...keys].map((key) => [key, valueOf(key)]));
}

export class ProjectFile {
  /** With any fault, the file gives no setting. */
  readonly faults: readonly ConfigFault[];
  private readonly settings: Section;
  private readonly excluded: readonly ((path: string) => boolean)[];
  private readonly schemas: Matched<string>;
  private readonly levels: Matched<Values>;

  constructor(private readonly file: ConfigText) {
    const errors: ParseError[] = [];
    const options = { allowTrailingComma: true, allowEmptyContent: true };
    const tree = parseTree(file.text, errors, options);
    this.faults = faultsOf(file, tree, errors);
    this.settings = new Section(tree && this.faults.length === 0 ? getNodeValue(tree) : undefined);
    this.excluded = this.settings.strings("exclude").map(pathMatcher);
    const schemas = Object.entries(this.settings.section("validation").record("schemas"));
    this.schemas = schemas.map(([glob, location]) => [pathMatcher(glob), location]);
    this.levels = Object.entries(this.settings.section("severity").values).flatMap(
      ([glob, levels]) => (isRecord(levels) ? [[pathMatcher(glob), levels] as const] : []),
    );
  }

  excludes(uri: string): boolean {
    const path = this.pathOf(uri);
    return this.excluded.some((matches) => matches(path));
  }

  /** The user's own settings, with the project's where those are silent. Its globs are resolved. */
  settingsFor(uri: string, own: Section): Section {
    const path = this.pathOf(uri);
    const located = (location: string): string[] => {
      const resolved = resolvePath(location, this.file.folder);
      return resolved === undefined ? [] : [resolved];
    };
    const validation = this.settings.section("validation");
    const [schema] = this.schemas.flatMap(([matches, each]) =>
      matches(path) ? located(each) : [],
    );
    const shared = {
      ...this.settings.values,
      validation: { ...validation.values, schemas: schema ? { "**": schema } : {} },
      severity: this.levelsFor(path),
    };
    const catalogs = [
      ...own.section("validation").strings("catalogs"),
      ...validation.strings("catalogs").flatMap(located),
    ];
    return new Section(merged({ validation: { catalogs } }, merged(own.values, shared)));
  }

  /** A glob wins over the levels for all files, and a later glob over an earlier one. */
  private levelsFor(path: string): Values {
    let levels: Values = this.settings.record("severity");
    for (const [matches, more] of this.levels) {
      if (matches(path)) levels = "*" in more ? more : { ...levels, ...more };
    }
    return levels;
  }

  private pathOf(uri: string): string {
    const path = uri.slice(this.file.folder.length).replace(/[?#].*/s, "");
    return path.replace(/(%[0-9a-f]{2})+/gi, (escapes) => {
      const bytes = escapes.slice(1).split("%");
      return new TextDecoder().decode(Uint8Array.from(bytes, (byte) => parseInt(byte, 16)));
    });
  }
}
