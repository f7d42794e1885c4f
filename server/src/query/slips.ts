// Habits from other languages that mean something else in XPath.

import type { Hint } from "#core/protocol";
import type { Scope } from "./scope.js";
import { tokensOf, type Token } from "./tokens.js";

const ORDERS: Readonly<Record<string, string>> = { "<": "lt", "<=": "le", ">": "gt", ">=": "ge" };

function isWord({ kind, text }: Token): boolean {
  return kind === "literal" && /^["']/.test(text) && Number.isNaN(Number(text.slice(1, -1)));
}

/** The expression as it was meant, whether or not that finds anything. */
export function slipIn({ options }: Scope, expression: string, is10: boolean): Hint | undefined {
  const tokens = tokensOf(expression);
  let reason: string | undefined;
  let meant = expression;
  for (let index = tokens.length - 2; index > 0; index--) {
    const [before, token, after] = tokens.slice(index - 1, index + 2);
    const write = (text: string, why: string, end = token.end): void => {
      meant = meant.slice(0, token.start) + text + meant.slice(end);
      reason = why;
    };
    if (token.text === "=" && after.text === "=") {
      write("=", "XPath compares with a single =.", after.end);
    } else if (token.text === "&" && after.text === "&") {
      write(
        " and ".slice(before.end < token.start ? 1 : 0, /\s/.test(meant[after.end]) ? -1 : 5),
        "XPath joins conditions with and.",
        after.end,
      );
    } else if (before.text === "[" && token.text === "0" && after.text === "]") {
      write("1", "Positions count from 1.");
    } else if (is10 && token.text in ORDERS && (isWord(before) || isWord(after))) {
      // The operators of 3.1 make it an expression of that version.
      if (options.version === "1.0") {
        reason = `In XPath 1.0, ${token.text} compares only numbers. Version 3.1 compares text too.`;
        continue;
      }
      const word = (before.end < token.start ? "" : " ") + ORDERS[token.text];
      write(
        word + (token.end < after.start ? "" : " "),
        `In XPath 1.0, ${token.text} compares only numbers. ${ORDERS[token.text]} compares text, and so ISO dates.`,
      );
    }
  }
  return reason === undefined ? undefined : { expression: meant, reason };
}
