import { Dtd, firstChildOfKind, Id, Kind, skipSpaceBack } from "#core/tree";
import type { Parser } from "../parser.js";
import { fix, span } from "../reporter.js";
import { Cursor, DtdFault } from "./cursor.js";
import { externalId } from "./declarations.js";
import type { DtdLoader } from "./parameters.js";
import { SubsetReader } from "./subset.js";

/** https://www.w3.org/TR/xml/#NT-extSubset */
export function externalSubset(parser: Parser, start: number, load?: DtdLoader): Dtd {
  const dtd = (parser.store.dtd = parser.entities.dtd = new Dtd());
  new SubsetReader(parser, dtd, true, load).readSource(start);
  parser.checkCharacters(start, parser.text.length);
  return dtd;
}

/** https://www.w3.org/TR/xml/#NT-doctypedecl */
export function doctype(parser: Parser, start: number): number {
  const { store, text, entities } = parser;
  const keyword = span(start, start + "<!DOCTYPE".length);
  const dtd = new Dtd();
  const isOwn = !entities.dtd && !parser.isReplacement;
  if (!isOwn || firstChildOfKind(store, Id.Document, Kind.Element) !== Id.None) {
    const message =
      "A document has one DOCTYPE, before its root element. Move this one or remove it.";
    parser.report("misplaced-doctype", keyword, message);
  } else if (!text.startsWith("<!DOCTYPE", start)) {
    const fixes = [fix('Write "<!DOCTYPE"', start, keyword.end, "<!DOCTYPE")];
    parser.report("malformed-dtd", keyword, '"<!DOCTYPE" is written in capitals.', { fixes });
  }
  if (isOwn) store.dtd = entities.dtd = dtd;

  const errors = parser.reporter.count;
  let at = header(parser, dtd, start);
  if (text[at] === "[") {
    const subsetEnd = new SubsetReader(parser, dtd, false).readSource(at + 1);
    dtd.subsetSpan = span(at + 1, subsetEnd);
    at = text[subsetEnd] === "]" ? parser.skipSpace(subsetEnd + 1) : subsetEnd;
  }
  const lacksBracket = dtd.subsetSpan?.end === at;
  const end = text[at] === ">" ? at + 1 : skipSpaceBack(text, at);
  if (text[at] !== ">" && parser.reporter.count === errors) {
    const closer = lacksBracket ? "]>" : ">";
    const fixes = [fix(`Add "${closer}"`, end, end, closer)];
    const message = `The DOCTYPE is not closed. End it with "${closer}".`;
    parser.report("unclosed-doctype", span(end - 1, end), message, { fixes });
  }
  // With its end in doubt, the formatter might take part of it for content.
  if (text[at] !== ">") parser.reporter.doubt(span(start, end));
  parser.checkCharacters(start, end);
  parser.append(Kind.Doctype, Id.None, start, end);
  if (isOwn) {
    const { start: from = 0, end: to = 0 } = dtd.subsetSpan ?? {};
    const all = dtd.mayDeclareMore ? entities.declarations?.(dtd, text.slice(from, to)) : undefined;
    for (const [name, entity] of all?.entities ?? []) dtd.entities.set(name, entity);
    for (const [name, attributes] of all?.attributes ?? []) dtd.attributes.set(name, attributes);
    entities.finishDtd(dtd);
    parser.names.unsettle();
  }
  return end;
}

/** Reads the name and the external id, and returns the offset of what follows them. */
function header(parser: Parser, dtd: Dtd, start: number): number {
  const { text } = parser;
  const cursor = new Cursor(text, start + "<!DOCTYPE".length, parser.classes);
  try {
    cursor.expectSpace();
    dtd.name = cursor.qualifiedName("the root element's name");
    const id = cursor.space() ? externalId(cursor) : undefined;
    cursor.space();
    if (cursor.at < text.length && !/[[><]/.test(text[cursor.at])) {
      if (id?.systemIdSpan && id.systemId?.includes(">")) {
        const message = "The closing quote of the system id is missing. Add it.";
        throw new DtdFault(
          message,
          span(id.systemIdSpan.start - 1, id.systemIdSpan.end),
          "missing-quote",
        );
      }
      cursor.fail(id ? '"[" or ">"' : 'SYSTEM, PUBLIC, "[" or ">"');
    }
    Object.assign(dtd, id);
    dtd.mayDeclareMore = id !== undefined;
    return cursor.at;
  } catch (fault) {
    if (!(fault instanceof DtdFault)) throw fault;
    parser.report(fault.code, fault.where ?? span(start, cursor.at), fault.message);
    dtd.mayDeclareMore = true;
    const stop = /[[><]|$/g;
    stop.lastIndex = start + "<!DOCTYPE".length;
    return stop.exec(text)?.index ?? text.length;
  }
}
