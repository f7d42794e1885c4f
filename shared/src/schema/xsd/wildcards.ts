// https://www.w3.org/TR/xmlschema11-1/#Wildcards

import type { Tag } from "../files/tag.js";
import type { Name } from "../model/names.js";
import type { Wildcard } from "../model/rules.js";
import { listed } from "../model/wording.js";

export type Processing = "strict" | "lax" | "skip";

export interface Constraint {
  /** It takes all namespaces but `uris`, and not just those. */
  readonly isNegated: boolean;
  readonly uris: ReadonlySet<string>;
  readonly refused: readonly Name[];
  /** The keys of `##defined`. */
  readonly defined?: { has(key: string): boolean };
  readonly refusesSiblings?: boolean;
}

export class XsdWildcard implements Wildcard {
  readonly terms = [this];

  constructor(
    readonly constraint: Constraint,
    readonly processing: Processing,
    readonly tag?: Tag,
  ) {}

  get isStrict(): boolean {
    return this.processing === "strict";
  }

  get description(): string {
    const { isNegated, uris } = this.constraint;
    if (isNegated) return uris.size === 0 ? "any element" : "an element of another namespace";
    return `an element in ${listed([...uris].map((uri) => uri || "no namespace")) || "none of the namespaces"}`;
  }

  acceptsNamespace(uri: string): boolean {
    return this.constraint.uris.has(uri) !== this.constraint.isNegated;
  }

  accepts(name: Name): boolean {
    return this.admits(name) && !this.constraint.defined?.has(name.key);
  }

  /** Apart from `##defined`. */
  private admits({ uri, key }: Name): boolean {
    return this.acceptsNamespace(uri) && !this.constraint.refused.some((name) => name.key === key);
  }

  match(name: Name): this | undefined {
    return this.accepts(name) ? this : undefined;
  }

  refusing(names: readonly Name[]): XsdWildcard {
    const refused = [...this.constraint.refused, ...names];
    return new XsdWildcard({ ...this.constraint, refused }, this.processing, this.tag);
  }

  /** What either accepts. It is processed as this one is. */
  union(other: XsdWildcard): XsdWildcard {
    const [own, others] = [this.constraint, other.constraint];
    const refused = [...own.refused, ...others.refused].filter(
      (name) => !this.admits(name) && !other.admits(name),
    );
    return this.combined(other, "some", { refused, defined: others.defined && own.defined });
  }

  intersection(other: XsdWildcard): XsdWildcard {
    const [own, others] = [this.constraint, other.constraint];
    const refused = [...own.refused, ...others.refused];
    return this.combined(other, "every", { refused, defined: own.defined ?? others.defined });
  }

  private combined(
    other: XsdWildcard,
    how: "some" | "every",
    names: Pick<Constraint, "refused" | "defined">,
  ): XsdWildcard {
    const both = [this, other];
    const isNegated = both[how](({ constraint }) => constraint.isNegated);
    const mentioned = both.flatMap(({ constraint }) => [...constraint.uris]);
    const uris = new Set(
      mentioned.filter((uri) => both[how]((each) => each.acceptsNamespace(uri)) !== isNegated),
    );
    return new XsdWildcard({ isNegated, uris, ...names }, this.processing, this.tag);
  }
}

export const ANYTHING = new XsdWildcard({ isNegated: true, uris: new Set(), refused: [] }, "lax");
