// Reads a series of declarations: an internal subset, a DTD file, or a parameter entity's text.

import { CharClass, nameEnd, normaliseLineEnds, type Dtd, type Place, type Span } from "#core/tree";
import { commentExtent, instructionExtent, instructionFault } from "../delimited.js";
import { collapseSpaces } from "../entities.js";
import type { Parser } from "../parser.js";
import { namedReferenceEnd } from "../reference-syntax.js";
import { excerpt, span } from "../reporter.js";
import { Cursor, DtdFault } from "./cursor.js";
import {
  attributeList,
  elementDeclaration,
  entityDeclaration,
  notationDeclaration,
  type Host,
} from "./declarations.js";
import { declarationEnd, ignoredSectionEnd, resumeAfterFault } from "./extents.js";
import { afterTextDeclaration, Parameters, type DtdLoader } from "./parameters.js";

/** A text that holds declarations. */
interface Input {
  readonly text: string;
  /** Set for a file that the loader supplied. */
  readonly address?: string;
  /** For an entity's text: the reference in the parsed source, where its faults are shown. */
  readonly faultsAt?: Span;
  /** For an internal entity's text: the reference, which stands for the place of its declarations. */
  readonly declaredAt?: Place;
}

export class SubsetReader {
  private readonly parameters: Parameters;
  /** https://www.w3.org/TR/xml/#proc-types: an unread entity may override what follows it. */
  private isOverridable = false;

  constructor(
    private readonly parser: Parser,
    private readonly dtd: Dtd,
    /** A DTD file, where conditional sections and references inside declarations are allowed. */
    private readonly isExternal: boolean,
    private readonly load?: DtdLoader,
  ) {
    this.parameters = new Parameters(dtd, parser.entities, load);
  }

  /** Reads the source from `at`. An internal subset stops at its "]", or at the root element. */
  readSource(at: number): number {
    return this.read({ text: this.parser.text }, at);
  }

  /** https://www.w3.org/TR/xml/#NT-intSubset and #NT-extSubsetDecl */
  private read(input: Input, at: number): number {
    const { text } = input;
    const isSubset = !this.isExternal && !input.faultsAt;
    const sections: number[] = [];
    for (;;) {
      while (this.parser.classes[text.charCodeAt(at)] & CharClass.Space) at++;
      if (at >= text.length) break;
      if (isSubset && (text[at] === "]" || (text[at] === "<" && nameEnd(text, at + 1) > at + 1)))
        break;
      try {
        at = this.item(input, at, sections);
      } catch (fault) {
        if (!(fault instanceof DtdFault)) throw fault;
        this.report(input, fault, at);
        at = resumeAfterFault(this.parser.recovery, text, at);
      }
    }
    for (const start of sections) this.report(input, unclosedSection(), start);
    return at;
  }

  private report(input: Input, { code, message, where }: DtdFault, at: number): void {
    const own = where
      ? span(at + where.start, at + where.end)
      : span(at, nameEnd(input.text, at + 2));
    const inside = input.faultsAt && !code.startsWith("limit-") ? "In this parameter entity: " : "";
    this.parser.report(code, input.faultsAt ?? own, inside + message);
    this.dtd.flaws.push({ place: placeIn(input, own), message, isSyntax: true });
    // The broken declaration may have been that of an entity, whose uses are then no new fault.
    this.dtd.mayDeclareMore = true;
  }

  private item(input: Input, at: number, sections: number[]): number {
    const { text } = input;
    if (text[at] === "%") return this.reference(input, at);
    if (text.startsWith("<!--", at) || text.startsWith("<?", at)) return this.remark(input, at);
    if (text.startsWith("<![", at)) return this.conditionalSection(input, at, sections);
    if (text.startsWith("]]>", at) && sections.pop() !== undefined) return at + "]]>".length;
    const end = declarationEnd(text, at);
    this.declaration(input, at, text.slice(at, end));
    this.noteMisuses(input, span(at, nameEnd(text, at + "<!".length)));
    return end;
  }

  /** https://www.w3.org/TR/xml/#NT-DeclSep */
  private reference(input: Input, start: number): number {
    const { dtd, parser } = this;
    const where = span(start, namedReferenceEnd(input.text, start));
    const name = input.text.slice(start + 1, where.end - 1);
    if (where.end === start) throw new DtdFault('A parameter entity is written "%name;".');
    if (parser.entities.standalone && !dtd.parameterEntities.has(name)) {
      const message = `The parameter entity "${excerpt(name)}" is not declared. Declare it first.`;
      throw new DtdFault(message, undefined, "undeclared-entity");
    }
    dtd.mayDeclareMore = true;
    const faultsAt = input.faultsAt ?? where;
    const read = this.parameters.within(name, ({ text, address }) =>
      address === undefined
        ? this.read({ text, faultsAt, declaredAt: placeIn(input, where) }, 0)
        : this.read({ text, faultsAt, address }, afterTextDeclaration(text)),
    );
    this.noteMisuses(input, where);
    if (read === undefined && !this.isExternal && !parser.entities.standalone) {
      this.isOverridable = true;
    }
    return where.end;
  }

  /** A comment or a processing instruction. */
  private remark({ text, faultsAt }: Input, at: number): number {
    const isComment = text[at + 1] === "!";
    if (!faultsAt) return (isComment ? commentExtent : instructionExtent)(this.parser, at).end;
    const end = isComment
      ? text.indexOf("--", at + "<!--".length) + 2
      : text.indexOf("?>", at + 2) + 1;
    if (end < at + 2 || text[end] !== ">") {
      throw new DtdFault(`The ${isComment ? "comment" : "instruction"} is not properly closed.`);
    }
    const fault = !isComment && instructionFault(text, at, /\s/.test(text[nameEnd(text, at + 2)]));
    if (fault) throw new DtdFault(fault);
    return end + 1;
  }

  /** https://www.w3.org/TR/xml/#NT-conditionalSect */
  private conditionalSection({ text }: Input, start: number, sections: number[]): number {
    if (!this.isExternal)
      throw new DtdFault("A conditional section is only allowed in a DTD file.");
    const head = /^<!\[([^[\]<>]*)\[/.exec(text.slice(start, start + 1000));
    const keyword = head ? this.parameters.inDeclaration(head[1])?.trim() : "";
    if (!head || (keyword !== undefined && keyword !== "INCLUDE" && keyword !== "IGNORE")) {
      // Its "]]>" is still to come, and is no second fault.
      sections.push(start);
      throw new DtdFault('A conditional section starts with "<![INCLUDE[" or "<![IGNORE[".');
    }
    const from = start + head[0].length;
    if (keyword === "INCLUDE") {
      sections.push(start);
      return from;
    }
    // A section whose keyword is in an unread entity is skipped too, as it may hold anything.
    const end = ignoredSectionEnd(text, from);
    if (end < 0) this.parser.report("malformed-dtd", span(start, from), unclosedSection().message);
    return end < 0 ? text.length : end;
  }

  /** https://www.w3.org/TR/xml/#NT-markupdecl */
  private declaration(input: Input, start: number, written: string): void {
    if (this.parameters.isDraft && !written.startsWith("<!ENTITY")) return;
    const text = this.isExternal ? this.parameters.inDeclaration(written) : written;
    if (text === undefined) return;
    // Offsets in the declaration are those of the input only up to the first replaced reference.
    const exactUpTo = text === written ? Infinity : written.indexOf("%", "<!ENTITY %".length);
    const isSource = input.declaredAt === undefined;
    const host: Host = {
      placeOf: (name) =>
        placeIn(
          input,
          name.end <= exactUpTo
            ? span(start + name.start, start + name.end)
            : span(start, start + 2),
        ),
      entityValue: (literal) =>
        this.parameters.inLiteral(literal.text, this.isExternal, isSource, literal.start),
      defaultValue: (literal, type) => {
        const { entities } = this.parser;
        const value = entities.attributeText(
          isSource ? normaliseLineEnds(literal.text, entities.version) : literal.text,
        );
        if (typeof value !== "string") throw new DtdFault(value.message, literal, value.code);
        return type === "CDATA" ? value : collapseSpaces(value);
      },
    };
    try {
      this.declare(new Cursor(text, 0, this.parser.classes), host, input);
    } catch (fault) {
      if (!(fault instanceof DtdFault) || !fault.where || fault.where.end <= exactUpTo) throw fault;
      // A module's own value for an entity may be only a stand-in for the one that the including
      // DTD declares first. The table modules of DocBook nest #PCDATA in a group that way.
      const isStandIn =
        !this.load && !written.includes("#PCDATA") && text.startsWith("#PCDATA", fault.where.start);
      if (!isStandIn) throw new DtdFault(fault.message, undefined, fault.code);
    }
  }

  private declare(cursor: Cursor, host: Host, input: Input): void {
    const { dtd } = this;
    const keywords = ["ELEMENT", "ATTLIST", "ENTITY", "NOTATION"] as const;
    if (!cursor.take("<!")) cursor.fail("a declaration");
    const keyword = cursor.keyword(keywords) ?? cursor.fail("ELEMENT, ATTLIST, ENTITY or NOTATION");
    if (keyword === "NOTATION") {
      this.addOnly(dtd.notations, notationDeclaration(cursor, host), "notation");
    } else if (keyword === "ELEMENT") {
      this.addOnly(dtd.elements, elementDeclaration(cursor, host), "element");
    } else if (keyword === "ATTLIST") {
      const { element, attributes } = attributeList(cursor, host);
      if (this.isOverridable) return;
      const known = dtd.attributes.get(element) ?? new Map<string, (typeof attributes)[number]>();
      dtd.attributes.set(element, known);
      for (const attribute of attributes) addFirst(known, attribute);
    } else {
      const { isParameter, entity } = entityDeclaration(cursor, host);
      if (this.isOverridable) return;
      const isNew = addFirst(isParameter ? dtd.parameterEntities : dtd.entities, entity);
      if (isNew && !isParameter && input.faultsAt) this.parser.entities.indirect.add(entity.name);
    }
  }

  private addOnly<Declared extends { name: string; place: Place }>(
    known: Map<string, Declared>,
    declared: Declared,
    what: string,
  ): void {
    if (addFirst(known, declared)) return;
    const message = `The ${what} "${excerpt(declared.name)}" is declared twice.`;
    this.dtd.flaws.push({ place: declared.place, message });
  }

  /** What the parameter entities in a declaration break of https://www.w3.org/TR/xml/#vc-PEinGroup */
  private noteMisuses(input: Input, where: Span): void {
    for (const message of this.parameters.misuses.splice(0))
      this.dtd.flaws.push({ place: placeIn(input, where), message });
  }
}

function addFirst<Declared extends { name: string }>(
  known: Map<string, Declared>,
  declared: Declared,
): boolean {
  if (known.has(declared.name)) return false;
  known.set(declared.name, declared);
  return true;
}

function placeIn(input: Input, where: Span): Place {
  return input.declaredAt ?? { start: where.start, end: where.end, address: input.address };
}

function unclosedSection(): DtdFault {
  return new DtdFault('The conditional section is not closed. End it with "]]>".');
}
