// The forms of `xylem check`'s output.

import { isAbsolute, relative, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { version } from "../../../package.json";
import { Status } from "./arguments.js";
import { describe, findingsOf, type Finding, type Rated } from "./findings.js";
import type { Input } from "./inputs.js";
import { JsonArray } from "./json-array.js";
import { print } from "./terminal.js";

export interface Report {
  add(input: Input, problems: readonly Rated[]): Promise<void>;
  end(status: Status): Promise<void>;
}

/** Hints come last, and one that repeats comes once. */
export function textReport(): Report {
  const hints = new Map<string, { first: string; count: number }>();
  return {
    add(input, problems) {
      let text = "";
      for (const problem of problems) {
        const hint = hints.get(problem.message);
        if (problem.severity !== "info") text += `${describe(input, problem)}\n`;
        else if (hint) hint.count++;
        // A copy, as a slice would keep the whole file's text alive.
        else
          hints.set(problem.message, {
            first: structuredClone(describe(input, problem)),
            count: 1,
          });
      }
      return print(text);
    },
    async end() {
      for (const { first, count } of hints.values()) {
        await print(`${first}\n${count > 1 ? `    The same holds in ${count} places.\n` : ""}`);
      }
    },
  };
}

export function jsonReport(): Report {
  const json = new JsonArray();
  return {
    add: (input, problems) => json.add(findingsOf(input, problems)),
    end: () => json.end(),
  };
}

/** CI systems find a file by its path from the working folder. */
function sarifUri(file: string): string {
  const path = relative(".", file);
  if (isAbsolute(path) || path.startsWith(`..${sep}`)) return pathToFileURL(file).href;
  return path.split(sep).map(encodeURIComponent).join("/");
}

function sarifResult({ file, line, column, endLine, endColumn, ...finding }: Finding): object {
  const region = { startLine: line, startColumn: column, endLine, endColumn };
  return {
    ruleId: finding.code,
    level: finding.severity === "info" ? "note" : finding.severity,
    // SARIF reads braces as placeholders, and brackets as links.
    message: { text: finding.message.replace(/[{}]/g, "$&$&").replace(/[[\]]/g, "\\$&") },
    locations: [{ physicalLocation: { artifactLocation: { uri: sarifUri(file) }, region } }],
  };
}

/** https://docs.oasis-open.org/sarif/sarif/v2.1.0/sarif-v2.1.0.html */
export function sarifReport(): Report {
  const codes = new Set<string>();
  const json = new JsonArray('{"version":"2.1.0","runs":[{"results":');
  return {
    add(input, problems) {
      for (const { code } of problems) codes.add(code);
      return json.add(findingsOf(input, problems).map(sarifResult));
    },
    end(status) {
      const rest = {
        tool: { driver: { name: "Xylem", version, rules: [...codes].map((id) => ({ id })) } },
        invocations: [{ executionSuccessful: status !== Status.Trouble }],
        columnKind: "utf16CodeUnits",
      };
      return json.end(`,${JSON.stringify(rest).slice("{".length)}]}`);
    },
  };
}
