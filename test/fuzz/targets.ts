// What is done with each kind of input. Anything that is thrown from here is a finding.

import assert from "node:assert/strict";
import { parseText, reparse } from "#core/parse";
import { evaluate, parse, XPathError } from "../../shared/src/index.js";
import { validate } from "../../shared/src/validate.js";

const CONTEXT = parse('<r xmlns:p="u"><a k="1">x<b/><!--c--></a><p:a>2</p:a></r>');

function query(expression, variables) {
  try {
    evaluate(expression, CONTEXT, { variables });
  } catch (error) {
    if (!(error instanceof XPathError)) throw error;
  }
}

async function useSchema({ ending, text, instance }) {
  const url = `file:///schema${ending}`;
  const read = (asked) => (asked.href === url ? text : undefined);
  await validate(instance, { schema: url, read });
  if (text.startsWith("<") && ending !== ".dtd") await validate(text, { url, read });
}

export const TARGETS = {
  xml: {
    endings: [".xml"],
    run({ original, text }) {
      const document = parse(text);
      assert.ok(document.toSource() === text, "A character was lost.");
      const printed = document.toString();
      if (document.errors.length === 0) assert.deepEqual(parse(printed).errors, []);
      const [again, fresh] = [reparse(parseText(original), text), parseText(text)];
      assert.deepEqual([again.store.count, again.problems], [fresh.store.count, fresh.problems]);
      parse(Buffer.from(text, "latin1"));
    },
  },
  xpath: { endings: [".xpath"], run: ({ text }) => query(text) },
  regex: {
    endings: [".regex"],
    async run({ text }) {
      // XPath's patterns backtrack, so a longer text would only find that again.
      query("replace('a', $p, '$1', 'i'), matches('1', $p, 'x')", { p: text });
      const pattern = text.replace(/["\\]/g, (found) => `\\x{${found.charCodeAt(0).toString(16)}}`);
      await useSchema({
        ending: ".rnc",
        text: `element a { xsd:string { pattern = """${pattern} """ } }`,
        instance: "<a>abc </a>",
      });
    },
  },
  rnc: { endings: [".rnc"], run: useSchema },
  schemas: { endings: [".xsd", ".xsd", ".rng", ".sch", ".dtd"], run: useSchema },
};
