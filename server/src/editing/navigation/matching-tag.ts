import { MATCHING_TAG_REQUEST, type CursorsParams } from "#core/protocol";
import { enclosingElement, Id, nodeAt, type Store } from "#core/tree";
import type { Feature } from "../../host/feature.js";
import { endTagOf, startTagOf, tagAt, type Tag } from "../tag-at.js";

/** The other tag of the pair at the cursor. From content, the start tag of the element around it. */
export function matchingTagAt(store: Store, offset: number): Tag | undefined {
  const tag = tagAt(store, offset);
  if (tag) return tag.isEnd ? startTagOf(store, tag.element) : endTagOf(store, tag.element);
  const element = enclosingElement(store, nodeAt(store, offset));
  return element === Id.None ? undefined : startTagOf(store, element);
}

export const matchingTag: Feature = ({ connection, documents }) => {
  connection.onRequest(
    MATCHING_TAG_REQUEST,
    documents.handler((document, { positions }: CursorsParams) =>
      positions.map((position) => {
        const tag = matchingTagAt(document.store, document.offsetAt(position));
        return tag ? document.positionAt(tag.name.start) : null;
      }),
    ),
  );
  return {};
};
