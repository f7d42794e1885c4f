// Where a DTD declares and uses elements and parameter entities. It is read as it is written, with
// no entity replaced.

import type { SchemaFile } from "../files/schema-file.js";
import { nameOf } from "../model/names.js";
import type { Mention } from "./mention.js";

const NAME = String.raw`[\p{L}_:][\p{L}\p{N}_:.-]*`;
const DECLARATION = new RegExp(
  String.raw`<!--[^]*?-->|<\?[^]*?\?>|<!(ELEMENT|ATTLIST|ENTITY)\s((?:"[^"]*"|'[^']*'|[^<>"'])*)|%${NAME};`,
  "gu",
);
const TOKEN = new RegExp(String.raw`(%\s+|[%#&]?)(${NAME})`, "gu");

export const PARAMETER_ENTITY = "parameter entity";

export function dtdMentions(file: SchemaFile): Mention[] {
  const mentions: Mention[] = [];
  for (const { 0: whole, 1: keyword, 2: body, index } of file.text.matchAll(DECLARATION)) {
    const text = keyword ? body : whole.startsWith("%") ? whole : "";
    const from = index + whole.length - text.length;
    const isInternal = /^\s*%\s+\S+\s+["']/.test(text);
    for (const [count, { 0: token, 1: sign, 2: local, index: at }] of [
      ...text.matchAll(TOKEN),
    ].entries()) {
      const isElement =
        sign === "" &&
        (keyword === "ELEMENT"
          ? !/^(?:EMPTY|ANY)$/.test(local) || count === 0
          : keyword === "ATTLIST"
            ? count === 0
            : isInternal);
      const isEntity =
        sign === "%" ? text[at + token.length] === ";" : sign.startsWith("%") && count === 0;
      if (!isElement && !isEntity) continue;
      const end = from + at + token.length;
      mentions.push({
        file,
        start: end - local.length,
        end,
        space: isElement ? "element" : PARAMETER_ENTITY,
        name: nameOf("", local),
        isDeclaration: count === 0 && keyword === (isElement ? "ELEMENT" : "ENTITY"),
        isUnsure: isElement && keyword === "ENTITY",
      });
    }
  }
  return mentions;
}
