import assert from "node:assert/strict";
import { decodeBytes } from "#core/encoding";
import { parseText } from "#core/parse";
import { SchemaFile, SchemaLibrary, validateDocument } from "#core/schema";
import { resolveLimits } from "#core/tree";

export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

export function xsd(body, attributes = "") {
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>${body}</xs:schema>`;
}

/** Gives a function that validates a text among these files, which are in `file:///`. */
export function validator({ options = {}, ...files }) {
  const library = new SchemaLibrary();
  const known = new Map(
    Object.entries(files).map(([name, content]) => {
      const { href } = new URL(name.replace("#", "%23"), "file:///");
      return [href, new SchemaFile(href, decodeBytes(Buffer.from(content)).text)];
    }),
  );
  const resolve = async ({ location, base }) => {
    const url = new URL(location ?? "none", base);
    return url.protocol === "file:" ? (known.get(url.href) ?? "unreadable") : "remote";
  };
  const base = "file:///document.xml";
  const schema = options.schema && { location: options.schema, base };
  const limits = resolveLimits(options.limits);
  return (text) =>
    validateDocument(library, parseText(text), {
      ...options,
      base,
      schema,
      limits,
      resolve,
      explain: async (_, usual) => `${usual} Map it.`,
    });
}

/** Each problem's range is marked «thus», and each of `expected` is "code: message" or a pattern for that. */
export function assertMarked(problems, marked, expected) {
  const said = problems.map(({ code, message }) => `${code}: ${message}`);
  assert.deepEqual(
    said.map((each, at) => (expected[at]?.test?.(each) ? expected[at] : each)),
    expected,
  );
  const spans = [...new Map(problems.map((problem) => [problem.start, problem])).values()];
  const shown = spans.reduceRight(
    (all, { start, end }) => `${all.slice(0, start)}«${all.slice(start, end)}»${all.slice(end)}`,
    marked.replace(/[«»]/g, ""),
  );
  assert.equal(shown, marked);
}

export async function check(marked, files, ...expected) {
  const verdict = await validator(files)(marked.replace(/[«»]/g, ""));
  assertMarked(verdict.problems, marked, expected);
  return verdict;
}
