// Completion in the two schema languages that are not XML: DTDs and compact RELAX NG.

import { PARAMETER_ENTITY, type SchemaFile, type Symbols } from "#core/schema";
import type { AdvisedWords } from "../schemas/advice/advisor.js";

/** How far back the start of a declaration is looked for. */
const LOOK_BACK = 20_000;

const DECLARATIONS = ["ELEMENT", "ATTLIST", "ENTITY", "NOTATION"];
const TYPES = [
  "CDATA",
  "ID",
  "IDREF",
  "IDREFS",
  "NMTOKEN",
  "NMTOKENS",
  "ENTITY",
  "ENTITIES",
  "NOTATION",
];
const PRESENCES = ["#IMPLIED", "#REQUIRED", "#FIXED"];
const PATTERNS = [
  "element",
  "attribute",
  "text",
  "empty",
  "mixed",
  "list",
  "notAllowed",
  "string",
  "token",
  "external",
  "grammar",
  "parent",
];

function inDtd(before: string, names: (space: string) => string[]): string[] {
  const declaration = before.slice(Math.max(before.lastIndexOf("<!"), 0));
  if (declaration.startsWith("<!--") && !declaration.includes("-->")) return [];
  if (before.endsWith("%")) return names(PARAMETER_ENTITY).map((name) => `${name};`);
  if (declaration === "<!") return DECLARATIONS;
  if (declaration.includes(">")) return [];
  if (/^<!ELEMENT\s+\S+\s+$/.test(declaration)) return ["EMPTY", "ANY"];
  if (/^<!ELEMENT\s[^]*\(/.test(declaration))
    return [...(/^[^(]*\(\s*$/.test(declaration) ? ["#PCDATA"] : []), ...names("element")];
  if (!declaration.startsWith("<!ATTLIST")) return [];
  const parts = declaration
    .replace(/(?:NOTATION\s+)?\([^)]*\)|#FIXED\s+|"[^"]*"|'[^']*'/g, (part) =>
      part.startsWith("#") ? "" : "x",
    )
    .replace(/(?<=\s\S+\s+)%\S+;\s*\n/g, "")
    .trim()
    .split(/\s+/).length;
  return parts === 1 ? names("element") : [TYPES, PRESENCES, []][parts % 3];
}

export function wordsAt(
  file: SchemaFile,
  symbols: Symbols | undefined,
  offset: number,
): AdvisedWords {
  const text = file.text.slice(Math.max(offset - LOOK_BACK, 0), offset);
  const typed = /[#\p{L}\p{N}_:.-]*$/u.exec(text.slice(-200))?.[0] ?? "";
  const before = text.slice(0, text.length - typed.length);
  const names = (space: string): string[] => [
    ...new Set(symbols?.declared(space).map(({ name }) => name.local)),
  ];
  // While a compact schema has an error it has no tree, but its definitions still start their lines.
  const defined = (): string[] => [
    ...new Set([...names("define "), ...(file.text.match(/^[\w.-]+(?=\s*[|&]?=)/gm) ?? [])]),
  ];
  const isName = /(?:\b(?:element|attribute)\s+|#[^\n]*)$/.test(before.slice(-200));
  const words =
    file.kind === "rnc"
      ? isName
        ? []
        : [...defined().filter((name) => name !== "start"), ...PATTERNS]
      : inDtd(before, names);
  return { span: { start: offset - typed.length, end: offset }, words };
}
