import { XPathError } from "../error.js";
import { parseVersion1 } from "./parser.js";
import { parseVersion3 } from "./parser3.js";

function errorOf(parse: () => unknown): XPathError | undefined {
  try {
    return void parse();
  } catch (error) {
    if (!(error instanceof XPathError)) throw error;
    return error.code === "XPST0003" ? error : undefined;
  }
}

/** What keeps a text from being XPath of any version. Names need not mean anything. */
export function syntaxErrorIn(expression: string): XPathError | undefined {
  return (
    errorOf(() => parseVersion1(expression)) && errorOf(() => parseVersion3(expression, new Map()))
  );
}
