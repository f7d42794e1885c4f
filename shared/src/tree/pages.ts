import type { NodeId } from "./kinds.js";

const enum Page {
  Bits = 8,
  Size = 1 << Bits,
  Mask = Size - 1,
}

/** A value for some nodes. One array with few of a million entries would be slow or large. */
export class Pages<Value> {
  private readonly pages: ((Value | undefined)[] | undefined)[] = [];

  at(node: NodeId): Value | undefined {
    return this.pages[node >> Page.Bits]?.[node & Page.Mask];
  }

  forEach(visit: (value: Value, node: NodeId) => void): void {
    this.pages.forEach((page, index) =>
      page?.forEach((value, at) => value !== undefined && visit(value, index * Page.Size + at)),
    );
  }

  /** `capacity` is the store's, so that a small store gets a small page. */
  set(node: NodeId, value: Value | undefined, capacity: number): void {
    const page = (this.pages[node >> Page.Bits] ??= new Array<Value | undefined>(
      Math.min(Page.Size, capacity),
    ));
    page[node & Page.Mask] = value;
  }
}
