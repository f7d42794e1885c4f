// Parameter entities: https://www.w3.org/TR/xml/#entproc

import { normaliseLineEnds, type Dtd } from "#core/tree";
import type { Entities, Fault } from "../entities.js";
import { characterOf, characterReferenceEnd, namedReferenceEnd } from "../reference-syntax.js";
import { excerpt } from "../reporter.js";
import { DtdFault } from "./cursor.js";

/** Supplies an external parameter entity. `base` is the address of the file that declares it. */
export type DtdLoader = (
  id: { readonly publicId?: string; readonly systemId: string },
  base: string | undefined,
) => (Replacement & { readonly address: string }) | undefined;

export interface Replacement {
  readonly text: string;
  /** Set if the text is that of a file. */
  readonly address?: string;
  /** The file is still to be fetched, and the DTD will then be read again. */
  readonly isAwaited?: boolean;
}

/** A reference costs at least this, so that millions of references to nothing meet the limit too. */
const LEAST_COST = 20;

const TEXT_DECLARATION = /^\uFEFF?(?:<\?xml\s[^>]*>)?/;

/** Where the declarations of an external entity start. */
export function afterTextDeclaration(text: string): number {
  return TEXT_DECLARATION.exec(text)?.[0].length ?? 0;
}

export class Parameters {
  /** A limit has been passed, and no more entities are expanded. */
  isExhausted = false;
  /** What only a validating parser objects to. The reader takes these out, and gives them a place. */
  readonly misuses: string[] = [];
  /** A file is awaited, so from here on only entities matter: they tell which other files are needed. */
  isDraft = false;
  private expanded = 0;
  private readonly active: string[] = [];

  constructor(
    private readonly dtd: Dtd,
    private readonly entities: Entities,
    private readonly load: DtdLoader | undefined,
  ) {}

  /** Calls `use` with an entity's text, unless the entity is unknown or not read. */
  within<Result>(name: string, use: (replacement: Replacement) => Result): Result | undefined {
    const replacement = this.isExhausted ? undefined : this.replacementOf(name);
    if (!replacement) return undefined;
    this.isDraft ||= replacement.isAwaited === true;
    if (this.active.includes(name)) {
      const message = `The parameter entity "${excerpt(name)}" refers to itself. Break the circle.`;
      throw new DtdFault(message, undefined, "invalid-entity");
    }
    this.expanded += Math.max(replacement.text.length, LEAST_COST);
    if (this.expanded > this.entities.maxCharacters) this.exhaust(this.entities.tooLarge);
    if (this.active.length >= this.entities.maxDepth) this.exhaust(this.entities.tooDeep);
    this.active.push(name);
    try {
      return use(replacement);
    } finally {
      this.active.pop();
    }
  }

  /** Part of a declaration with the references outside its literals replaced, if all are known. */
  inDeclaration(text: string): string | undefined {
    let isKnown = true;
    const replaced = text.replace(/"[^"]*"|'[^']*'|%[^\s%;"'<>]+;/g, (token) => {
      if (namedReferenceEnd(token, 0) === 0 || token[0] !== "%") return token;
      const inner = this.within(token.slice(1, -1), (found) => this.inDeclaration(body(found)));
      isKnown &&= inner !== undefined;
      if (inner !== undefined && !isNested(inner))
        this.misuses.push(`${excerpt(token)} holds only one end of a group or a declaration.`);
      return ` ${inner} `;
    });
    return isKnown ? replaced : undefined;
  }

  /**
   * https://www.w3.org/TR/xml/#intern-replacement, if all that it refers to is known. `start` is
   * the literal's offset in its declaration, and `isSource` says that its line ends are as typed.
   */
  inLiteral(
    text: string,
    allowsParameters: boolean,
    isSource: boolean,
    start?: number,
  ): string | undefined {
    const { version } = this.entities;
    const plain = (piece: string): string => (isSource ? normaliseLineEnds(piece, version) : piece);
    let value = "";
    let done = 0;
    let isKnown = true;
    for (const { index, 0: sign } of text.matchAll(/[&%]/g)) {
      const isCharacter = sign === "&" && text[index + 1] === "#";
      const end = (isCharacter ? characterReferenceEnd : namedReferenceEnd)(text, index);
      const fail = (message: string): never => {
        const where = { start: (start ?? 0) + index, end: (start ?? 0) + Math.max(end, index + 1) };
        throw new DtdFault(message, start === undefined ? undefined : where);
      };
      const written = text.slice(index, end);
      if (end === index) fail(`A bare "${sign}" is not allowed. Write "&#${sign.charCodeAt(0)};".`);
      // A general entity is expanded where this one is used.
      if (sign === "&" && !isCharacter) continue;
      if (sign === "%" && !allowsParameters) fail(ONLY_BETWEEN_DECLARATIONS);
      const inner = isCharacter
        ? (characterOf(written, version) ??
          fail(`"${excerpt(written)}" names a character that is not allowed.`))
        : this.within(written.slice(1, -1), (found) =>
            this.inLiteral(body(found), true, found.address !== undefined),
          );
      isKnown &&= inner !== undefined;
      value += plain(text.slice(done, index)) + inner;
      done = end;
    }
    return isKnown ? value + plain(text.slice(done)) : undefined;
  }

  private replacementOf(name: string): Replacement | undefined {
    const entity = this.dtd.parameterEntities.get(name);
    if (!entity) this.misuses.push(`The parameter entity "${excerpt(name)}" is not declared.`);
    if (entity?.value !== undefined) return { text: entity.value };
    if (entity?.systemId === undefined) return undefined;
    const { publicId, systemId, place } = entity;
    return this.load?.({ publicId, systemId }, place.address);
  }

  private exhaust({ message, code }: Fault): never {
    this.isExhausted = true;
    throw new DtdFault(message, undefined, code);
  }
}

const ONLY_BETWEEN_DECLARATIONS =
  "In the internal subset, a parameter entity can only stand between declarations.";

function isNested(text: string): boolean {
  let depth = 0;
  for (const token of text.match(/"[^"]*"|'[^']*'|[()>]/g) ?? []) {
    depth += token === "(" ? 1 : token === ")" ? -1 : 0;
    if (depth < 0 || token === ">") return false;
  }
  return depth === 0;
}

function body({ text, address }: Replacement): string {
  return address === undefined ? text : text.slice(afterTextDeclaration(text));
}
