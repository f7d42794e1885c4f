// References are found in the text, since the tree has no node for one in an attribute value or
// a DTD, nor for a character reference.

import {
  Kind,
  nameTokenEnd,
  nodeAt,
  type EntityDeclaration,
  type Span,
  type Store,
} from "#core/tree";

export interface Reference extends Span {
  /** What stands between `&` and `;`: a name, `#65` or `#x41`. */
  readonly name: string;
  readonly isParameter: boolean;
}

/** A longer run of letters is data, such as Base64, and not worth reading to its start. */
const LONGEST_NAME = 1000;

/** Where the run of name characters that ends at `offset` starts. */
export function nameTokenStart(text: string, offset: number): number {
  let at = offset;
  while (offset - at < LONGEST_NAME) {
    if (at >= 1 && nameTokenEnd(text[at - 1], 0) === 1) at -= 1;
    else if (at >= 2 && nameTokenEnd(text.slice(at - 2, at), 0) === 2) at -= 2;
    else break;
  }
  return at;
}

/** The complete reference that the character at `offset` is part of. */
export function referenceAt(store: Store, offset: number, isDtd = false): Reference | undefined {
  const { source } = store;
  const kind = store.kind(nodeAt(store, offset));
  const inDtd = isDtd || kind === Kind.Doctype;
  if (!inDtd && kind !== Kind.Text && kind !== Kind.Reference && kind !== Kind.Attribute)
    return undefined;
  let start = /[&%#]/.test(source.charAt(offset)) ? offset : nameTokenStart(source, offset) - 1;
  if (source[start] === "#") start--;
  const isParameter = inDtd && source[start] === "%";
  if (source[start] !== "&" && !isParameter) return undefined;
  const end = nameTokenEnd(source, start + (source[start + 1] === "#" ? 2 : 1));
  if (source[end] !== ";" || end === start + 1) return undefined;
  return { start, end: end + 1, name: source.slice(start + 1, end), isParameter };
}

export function declarationOf(store: Store, reference: Reference): EntityDeclaration | undefined {
  const { dtd } = store;
  return (reference.isParameter ? dtd?.parameterEntities : dtd?.entities)?.get(reference.name);
}
