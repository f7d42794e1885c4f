import {
  isSpace,
  Kind,
  nodeAt,
  spanOf,
  valueSpan,
  type NodeId,
  type Span,
  type Store,
} from "#core/tree";

/** No schema lists a longer value. */
const LONGEST_WORD = 500;

export interface Word {
  /** The attribute, or the element whose text it is in. */
  readonly node: NodeId;
  readonly span: Span;
  readonly text: string;
}

/** The word of an attribute's value or of a text that stands at an offset. */
export function wordAt(store: Store, offset: number): Word | undefined {
  const { source } = store;
  const leaf = nodeAt(store, offset);
  const isAttribute = store.kind(leaf) === Kind.Attribute;
  const isInElement = store.kind(store.parent(leaf)) === Kind.Element;
  if (!isInElement || (!isAttribute && store.kind(leaf) !== Kind.Text)) return undefined;
  const value = isAttribute ? valueSpan(store, leaf) : spanOf(store, leaf);
  if (offset < value.start || offset >= value.end) return undefined;
  let [start, end] = [offset, offset];
  while (
    start > Math.max(value.start, offset - LONGEST_WORD) &&
    !isSpace(source.charCodeAt(start - 1))
  )
    start--;
  while (end < Math.min(value.end, offset + LONGEST_WORD) && !isSpace(source.charCodeAt(end)))
    end++;
  if (start === end) return undefined;
  return {
    node: isAttribute ? leaf : store.parent(leaf),
    span: { start, end },
    text: source.slice(start, end),
  };
}
