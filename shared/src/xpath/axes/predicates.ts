import type { NodeId } from "#core/tree";

export interface Predicate {
  readonly holds: (node: NodeId, position: number, size: number) => boolean;
  /** It needs the position or the size, and so cannot be asked of a node alone. */
  readonly isPositional: boolean;
  /** No position above this passes, so the axis need not be walked further. */
  readonly limit: number;
  /** It is `[last()]`. */
  readonly isLast: boolean;
}

/** Positions count along `nodes`. */
export function applyPredicates(
  nodes: readonly NodeId[],
  predicates: readonly Predicate[],
): readonly NodeId[] {
  for (const { holds, limit } of predicates) {
    const size = nodes.length;
    if (size === 0) break;
    const kept: NodeId[] = [];
    for (let index = 0; index < size && index < limit; index++) {
      if (holds(nodes[index], index + 1, size)) kept.push(nodes[index]);
    }
    nodes = kept;
  }
  return nodes;
}
