// The names that a schema or a stylesheet declares, in the editor's terms.

import { isNcName } from "#core/datatypes";
import { languageOf, SchemaFile, Symbols, type Mention } from "#core/schema";
import { isName, Kind, valueSpan } from "#core/tree";
import type { ParsedDocument } from "../host/documents.js";
import { canonical, isOnTheWeb } from "../host/uris.js";
import { GrammarAdvice } from "../schemas/advice/advice.js";
import type { Advice, AdvisedSymbol } from "../schemas/advice/advisor.js";
import type { SchemaService } from "../schemas/service.js";
import { wordsAt } from "./words.js";

function refusalOf(symbols: Symbols, all: readonly Mention[], name: string): string | undefined {
  const [{ file, space, name: old }] = all;
  if (file.kind === "xslt") return "Names in a stylesheet cannot be renamed.";
  if (!(file.kind === "dtd" ? isName : isNcName)(name))
    return 'A name starts with a letter or "_", and has no symbols but "-" and ".".';
  if (!all.some(({ isDeclaration }) => isDeclaration)) return "Its declaration was not found.";
  if (all.some((each) => isOnTheWeb(each.file.uri) || each.file.uri.startsWith("xylem:")))
    return "It belongs to a schema that is not yours to change.";
  if (all.some(({ isUnsure }) => isUnsure))
    return "The name also stands in a parameter entity, where it may mean something else.";
  const isTaken = symbols
    .declared(space)
    .some((each) => each.name.local === name && each.name.uri === old.uri);
  return isTaken && name !== old.local ? `"${name}" is already declared.` : undefined;
}

function symbolAt(
  document: ParsedDocument,
  own: SchemaFile,
  symbols: Symbols,
  offset: number,
): AdvisedSymbol | undefined {
  const mention = symbols.at(offset);
  const all = mention ? symbols.likeIn(mention) : [];
  if (!mention || (mention.isUnsure && !all.some(({ isDeclaration }) => isDeclaration)))
    return undefined;
  const mentions = all
    .filter(({ file }) => !file.uri.startsWith("xylem:"))
    .map((each) => ({
      ...each.file.locate(each),
      ...(each.file === own && { uri: document.uri }),
      isDeclaration: each.isDeclaration,
    }));
  return {
    span: { start: mention.start, end: mention.end },
    mentions,
    refusalOf: (name) => refusalOf(symbols, all, name),
  };
}

export async function authoringAdvice(
  document: ParsedDocument,
  service: SchemaService,
): Promise<Advice> {
  const { store, text, uri } = document;
  const own = new SchemaFile(canonical(uri), text, { parsed: document });
  const isKnown = own.kind !== "other" && own.kind !== "catalog";
  const { users, resolve } = await service.surroundingsOf(document, own);
  const symbols = isKnown ? await Symbols.of(own, users, resolve) : undefined;
  const advice = new GrammarAdvice(document, languageOf(store), undefined);
  return {
    elements: (parent, offset) => advice.elements(parent, offset),
    attributes: (element) => advice.attributes(element),
    describe: (node) => advice.describe(node),
    describeValue: (node, word) => advice.describeValue(node, word),
    values: (node) =>
      (store.kind(node) === Kind.Attribute
        ? symbols?.choicesAt(valueSpan(store, node).start)
        : undefined) ?? advice.values(node),
    symbolAt: (offset) => symbols && symbolAt(document, own, symbols, offset),
    wordsAt: (offset) => wordsAt(own, symbols, offset),
  };
}
