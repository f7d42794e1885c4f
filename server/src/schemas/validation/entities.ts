import { DEFAULT_LIMITS, PREDEFINED_ENTITIES, type Dtd } from "#core/tree";

export const NAMED_REFERENCE = /&([^#&;\s]+);/g;

export interface Expansion {
  /** What to write for a reference in content. */
  readonly markup: string;
  readonly hasMarkup: boolean;
  /** Some of its text is external or undeclared, and so unknown. */
  readonly isUnread: boolean;
}

export class EntityLimit extends Error {}

/**
 * Writes out the entities that hold markup. libxml2 would parse each apart from the document, and
 * so put its elements in no namespace. Entities of plain text are left to it.
 */
export class Entities {
  private readonly known = new Map<string, Expansion>();

  constructor(
    private readonly dtd: Dtd | undefined,
    private budget: number,
  ) {}

  isDeclared(name: string): boolean {
    return PREDEFINED_ENTITIES.has(name) || this.dtd?.entities.has(name) === true;
  }

  expand(name: string, depth = 0): Expansion {
    let expansion = this.known.get(name);
    if (!expansion) this.known.set(name, (expansion = this.workOut(name, depth)));
    if (expansion.hasMarkup) this.budget -= expansion.markup.length;
    if (this.budget < 0) throw new EntityLimit("its entities pass the limit on their size");
    return expansion;
  }

  private workOut(name: string, depth: number): Expansion {
    if (depth > DEFAULT_LIMITS.entityDepth) {
      throw new EntityLimit("its entities pass the limit on their depth");
    }
    const reference = `&${name};`;
    const value = PREDEFINED_ENTITIES.has(name) ? "" : this.dtd?.entities.get(name)?.value;
    if (value === undefined) return { markup: reference, hasMarkup: false, isUnread: true };
    let isUnread = false;
    const text = value.replace(NAMED_REFERENCE, (_, innerName: string) => {
      const inner = this.expand(innerName, depth + 1);
      isUnread ||= inner.isUnread;
      return inner.markup;
    });
    const hasMarkup = text.includes("<");
    return { markup: hasMarkup ? text : reference, hasMarkup, isUnread };
  }
}
