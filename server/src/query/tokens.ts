// Reads an expression loosely, for suggestions: unlike the engines, it takes any half of one.

export interface Token {
  /** A `name` is a name test or `*`. A `call` is a function's name or a test such as `text`. */
  readonly kind: "name" | "call" | "axis" | "literal" | "operator" | "mark";
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const PART = String.raw`[\p{L}\p{Nl}_][\p{L}\p{N}\p{M}_.·-]*`;
const NAME = String.raw`(?:${PART}|\*)(?::(?![:=])(?:${PART}|\*)?)?`;
const LITERAL = String.raw`"[^"]*"?|'[^']*'?|\d[\d.]*|\.\d+|\$(?:${NAME})?`;
const TOKEN = new RegExp(
  String.raw`(${LITERAL})|(${NAME})(\s*::|(?=\s*(\()))?|(//?|\.\.?|[@()[\]])|[!<>]=|\S`,
  "gu",
);

/** Whether an operand can end with this token, so that a name after it is an operator. */
export function endsOperand(token: Token | undefined): boolean {
  if (token?.kind === "mark") return [")", "]", ".", ".."].includes(token.text);
  return token?.kind === "name" || token?.kind === "literal";
}

export function tokensOf(expression: string): Token[] {
  const tokens: Token[] = [];
  for (const match of expression.matchAll(TOKEN)) {
    const [text, literal, name, colons, parenthesis, mark] = match;
    let kind: Token["kind"] = "operator";
    if (literal) kind = "literal";
    else if (mark) kind = "mark";
    else if (name && !endsOperand(tokens.at(-1))) {
      kind = colons ? "axis" : parenthesis ? "call" : "name";
    }
    tokens.push({ kind, text, start: match.index, end: match.index + text.length });
  }
  return tokens;
}

/** Whether the token is `@` or the axis that it is short for. */
export function leadsToAttribute(token: Token | undefined): boolean {
  return token?.text === "@" || (token?.kind === "axis" && /^attribute\s*::/.test(token.text));
}
