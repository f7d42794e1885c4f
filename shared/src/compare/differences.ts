import type { NodeId, Store } from "#core/tree";
import { pairsOf, type Pair } from "./pairing.js";
import { partsOf, type Part } from "./parts.js";

export interface Difference {
  /** What has `moved` is unchanged, in another place among its siblings. */
  readonly kind: "added" | "removed" | "changed" | "moved";
  readonly old?: NodeId;
  readonly new?: NodeId;
}

function differenceOf([old, fresh]: Pair): Difference {
  return {
    kind: !old ? "added" : !fresh ? "removed" : "changed",
    old: old?.node,
    new: fresh?.node,
  };
}

function compareAttributes(old: Part, fresh: Part, found: Difference[]): void {
  const left = new Map(fresh.attributes.map((each) => [each.name, each]));
  for (const attribute of old.attributes) {
    const other = left.get(attribute.name);
    left.delete(attribute.name);
    if (other?.value !== attribute.value) found.push(differenceOf([attribute, other]));
  }
  for (const added of left.values()) found.push(differenceOf([undefined, added]));
}

function compare(old: Part, fresh: Part, found: Difference[]): void {
  if (old.value !== fresh.value) found.push(differenceOf([old, fresh]));
  compareAttributes(old, fresh, found);
  const pairs = [...pairsOf(old.children, fresh.children)];
  const added = new Map<number, Part[]>();
  for (const [one, other] of pairs)
    if (!one && other && !added.get(other.hash)?.push(other)) added.set(other.hash, [other]);
  const targets = new Map(
    pairs.flatMap(([one, other]) =>
      one && !other ? [[one, added.get(one.hash)?.pop()] as const] : [],
    ),
  );
  const taken = new Set(targets.values());
  for (const [one, other] of pairs) {
    const target = one && targets.get(one);
    if (one && other) compare(one, other, found);
    else if (target) found.push({ kind: "moved", old: one.node, new: target.node });
    else if (!other || !taken.has(other)) found.push(differenceOf([one, other]));
  }
}

export function differences(old: Store, fresh: Store): Difference[] {
  const found: Difference[] = [];
  compare(partsOf(old), partsOf(fresh), found);
  return found;
}
