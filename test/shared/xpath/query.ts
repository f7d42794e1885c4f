import assert from "node:assert/strict";
import { parseText } from "#core/parse";
import { evaluateXPath, XPathError } from "#core/xpath";
import { located, stringValueOf } from "#core/xpath/model";

export function storeOf(xml, options = undefined) {
  return parseText(xml, options).store;
}

/** The string values of a result, with `|` between them. */
export function values(source, expression, options = undefined, context = 0) {
  const store = typeof source === "string" ? storeOf(source) : source;
  const { items } = evaluateXPath(expression, store, context, options);
  return items.map((item) => stringValueOf(...located(store, item))).join("|");
}

/** One test for each expression and its expected `values`. */
export function check(xml, cases, options = undefined) {
  for (const [expression, expected] of Object.entries(cases)) {
    it(expression, () => assert.equal(values(xml, expression, options), expected));
  }
}

export function errorOf(xml, expression, options = undefined) {
  try {
    values(xml, expression, options);
  } catch (error) {
    if (error instanceof XPathError) return error;
    throw error;
  }
  assert.fail(`${expression} did not fail`);
}
