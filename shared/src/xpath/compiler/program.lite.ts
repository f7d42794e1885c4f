// Stands for program.ts in `xylem-xml/lite`.

import { XPathError } from "../error.js";
import { parseVersion1 } from "../syntax/parser.js";

const LACK = "xylem-xml/lite runs only XPath 1.0. For 3.1, import xylem-xml.";

export function compileVersion3(expression: string): never {
  try {
    parseVersion1(expression);
  } catch (error) {
    if (error instanceof XPathError) error.message = `${LACK} ${error.message}`;
    throw error;
  }
  throw new XPathError(LACK, 0, false, "XPST0003", expression.length);
}
