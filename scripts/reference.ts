// Writes docs/reference.md from package.json, as part of `npm run settings`.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { format } from "prettier";
import manifest from "../package.json";

export const REFERENCE_PATH = join(__dirname, "../docs/reference.md");

/** The manifest has no place for what a command does. */
const COMMANDS = {
  "xylem.query": "Runs an expression as you type it, and goes to the match that you pick.",
  "xylem.queryWorkspace": "Runs an expression on every XML file in the workspace.",
  "xylem.copyXPath": "Copies a path that finds the node at the cursor.",
  "xylem.acceptQuerySuggestion": "In the query box, puts the suggestion into the expression.",
  "xylem.results.copyValues": "Copies the values of the query's results.",
  "xylem.results.copyPaths": "Copies the paths of the query's results.",
  "xylem.results.openAsDocument": "Opens the query's results in a new editor.",
  "xylem.results.selectAll": "Selects each of the query's results in its document.",
  "xylem.results.refresh": "Runs the results' query again.",
  "xylem.results.clear": "Empties the XPath Results view.",
  "xylem.minify": "Removes the white space that only lays the document out.",
  "xylem.reindentText": "Formats the document, and moves the lines of its text too.",
  "xylem.formatAsXml": "Formats XML in an editor of any language.",
  "xylem.formatToNewFile": "Formats a file into another one, even if it is too large to edit.",
  "xylem.goToMatchingTag": "Jumps between an element's start tag and its end tag.",
  "xylem.wrapInElement": "Puts a pair of tags around the selection.",
  "xylem.removeTags": "Removes the tags of the element at the cursor, and keeps its content.",
  "xylem.toggleComment": "Puts a comment around the selection or the line, or takes it away.",
  "xylem.escape": "Replaces markup characters in the selection with references.",
  "xylem.unescape": "Replaces references in the selection with their characters.",
  "xylem.bindSchema": "Ties the document to a schema that you pick.",
  "xylem.results.showTable": "Shows the results as a table that you can sort and export.",
  "xylem.results.set": "Gives every result one text or value.",
  "xylem.results.rename": "Gives every result one name.",
  "xylem.results.delete": "Removes every result, with its line.",
  "xylem.compareContent": "Shows how the content differs from a file or the last commit.",
  "xylem.convertToJson": "Opens the document as JSON.",
  "xylem.changeSchema": "Says which schema is in use and why, and offers others.",
  "xylem.generateSchema":
    "Writes an XSD from the document, or from the files selected in the Explorer.",
  "xylem.refreshSchemas": "Downloads the cached schemas again.",
  "xylem.clearSchemas": "Empties the cache of downloaded schemas.",
};

const MENUS = {
  "editor/context": "editor menu",
  "explorer/context": "Explorer menu",
  "view/title": "results view",
};

const { commands, configuration, configurationDefaults, keybindings, languages, menus } =
  manifest.contributes;

const code = (text) => `\`${text}\``;
const json = (value) => code(JSON.stringify(value).replaceAll('","', '", "'));
const keys = (chord) => code(chord.replace(/\b\w/g, (letter) => letter.toUpperCase()));

function table(head, rows) {
  const line = (cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return [head, head.map(() => "---"), ...rows].map(line).join("\n");
}

function commandRow({ command, title }) {
  if (!COMMANDS[command]) throw new Error(`Say in scripts/reference.ts what ${command} does.`);
  const isIt = (item) => item.command === command;
  const places = [
    ...keybindings.filter(isIt).map(({ key, mac }) => `${keys(key)} (macOS: ${keys(mac ?? key)})`),
    ...Object.keys(MENUS).flatMap((menu) => (menus[menu]?.some(isIt) ? [MENUS[menu]] : [])),
  ];
  return [title, code(command), COMMANDS[command], places.join(", ")];
}

function settingItem([name, setting]) {
  const notes = setting.markdownEnumDescriptions ?? setting.enumDescriptions;
  const choices = (setting.enum ?? []).map((value, index) =>
    notes ? `${json(value)}: ${notes[index]}` : json(value),
  );
  // `#name#` is a link that only the settings editor knows.
  const meaning = (setting.markdownDescription ?? setting.description).replace(
    /`#(.*?)#`/g,
    "`$1`",
  );
  const head = `- ${code(name)}, by default ${json(setting.default)}. ${meaning}`;
  if (!notes && choices.length > 0) return `${head} One of ${choices.join(", ")}.`;
  return [head, ...choices.map((choice) => `  - ${choice}`)].join("\n");
}

export function reference() {
  const sections = configuration.map(({ title, properties }) => {
    return `### ${title}\n\n${Object.entries(properties).map(settingItem).join("\n")}`;
  });
  const defaults = Object.entries(configurationDefaults).flatMap(([language, settings]) =>
    language.startsWith("[")
      ? Object.entries(settings).map(([name, value]) => [code(language), code(name), json(value)])
      : [["All", code(language), json(settings)]],
  );
  const endings = languages.flatMap(({ extensions = [] }) => extensions).sort();
  const page = `# Commands and settings

<!-- Written from package.json by: npm run settings -->

## Commands

The palette lists these under **XML**. Formatting, the outline, problems, rename, folding and
completion use VS Code's own commands.

${table(["Command", "Id", "Does", "Also in"], commands.map(commandRow))}

## Settings

Each can be set for the user, the workspace or one of its folders. Only the user can allow hosts for downloads.

${sections.join("\n\n")}

### VS Code's own settings

Xylem changes these defaults.

${table(["Language", "Setting", "Default"], defaults)}

### Colours

Set these in \`workbench.colorCustomizations\`.

${table(
  ["Colour", "Is"],
  manifest.contributes.colors.map(({ id, description }) => [code(id), description]),
)}

## Files

Xylem starts when one of its commands runs, or when a document opens in one of these languages:
${manifest.activationEvents.map((event) => code(event.replace("onLanguage:", ""))).join(", ")}.

It has VS Code read these endings as XML: ${endings.map(code).join(", ")}. Add others with
\`files.associations\`.
`;
  return format(page, { parser: "markdown" });
}

if (require.main === module) reference().then((page) => writeFileSync(REFERENCE_PATH, page));
