// fontoxpath's errors, as one line in a user's terms and with a place where one can be told.

import { DynamicError, XPathError } from "../error.js";
import { writtenName, type Name } from "../syntax/ast.js";

const UNKNOWN_FUNCTION = /^XPST0017: Function (Q\{.*?\}\S+) with arity of (\d+)/;
const WRONG_COUNT = /^Multiplicity of function argument .* for (\S+) is incorrect.*/;

/** fontoxpath's words for what it met, and ours. */
const WORDINGS: readonly (readonly [RegExp, string])[] = [
  [/^No selector counterpart for: \w+Test.*/, "Of function types, only map(*) and array(*) work"],
  [/^\w+Op not available for (?:types )?(\S+) and (\S+)/, "This operator cannot take $1 and $2"],
  [/^Cannot cast (.*) to (\S+), pattern validation failed.*/, '"$1" is not an $2'],
  [
    /^Sequences to compare are not singleton.*/,
    "eq, lt and their like take one item a side: try =",
  ],
  // The added functions take their strings through concat().
  [/^Multiplicity .* for concat is .*/, "A function got several items where it takes one string"],
  [WRONG_COUNT, "$1() got several items, or none, where it takes one"],
];

export function unknownFunction(name: string, offset: number, reason = ""): XPathError {
  return new XPathError(`The function ${name}() is not available${reason}.`, offset);
}

export function wrongArity(name: string, arity: number, offset: number): XPathError {
  return unknownFunction(name, offset, ` with ${arity} ${arity === 1 ? "argument" : "arguments"}`);
}

/** `functionNames` holds the functions that the expression names, by `Q{uri}local#arity`. */
export function explain(error: Error, functionNames: ReadonlyMap<string, Name>): Error {
  if (error instanceof RangeError) return error;
  const [, expanded, arity] = UNKNOWN_FUNCTION.exec(error.message) ?? [];
  const name = functionNames.get(`${expanded}#${arity}`);
  if (name) {
    return error.message.includes(`"${expanded} (`)
      ? wrongArity(writtenName(name), Number(arity), name.start)
      : unknownFunction(writtenName(name), name.start);
  }
  const line = error.message.replace(/\s+/g, " ");
  const [, code, said] = /^(?:([A-Z]{4}\d{4})\b[:,]? ?)?(.*)$/.exec(line) ?? [];
  const text = WORDINGS.reduce((words, [theirs, ours]) => words.replace(theirs, ours), said);
  const cause = shortened(text.replace(/\.$/, "")) || "The expression failed";
  const culprit = WRONG_COUNT.exec(said)?.[1];
  const offset = [...functionNames.values()].find(({ local }) => local === culprit)?.start ?? 0;
  const Type = code?.startsWith("XPST") ? XPathError : DynamicError;
  return new Type(code ? `${cause} (${code}).` : `${cause}.`, offset);
}

/** A message may quote a value, and that may be the text of a whole document. */
function shortened(text: string): string {
  return text.length > 240 ? `${text.slice(0, 120)}…${text.slice(-80)}` : text;
}
