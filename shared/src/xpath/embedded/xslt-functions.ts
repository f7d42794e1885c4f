// The functions of XSLT that Schematron's rules use: https://www.w3.org/TR/xslt-30/#additional-functions

import { quoted, stringOf, type Value } from "#core/datatypes";
import { fail } from "../error.js";
import { Definition, keyOf, type Family } from "../functions/definition.js";
import { document } from "../functions/documents.js";
import type { Evaluation } from "../values/evaluation.js";
import { NodeItem, type Item, type Sequence } from "../values/items.js";
import { atomized, byTree, mapped, ofLists, stringValue } from "../values/sequences.js";
import { resolveUri } from "../values/uris.js";

export interface Key {
  match(root: NodeItem): Sequence;
  use(node: NodeItem): Sequence;
}

/** Under this an evaluation keeps the function that gives the keys of a name. */
export const SESSION = Symbol("keys");

function indexOf(evaluation: Evaluation, name: string, root: NodeItem): Map<string, NodeItem[]> {
  return evaluation.kept(`key ${root.tree.origin.rank} ${name}`, () => {
    const keys = evaluation.kept(SESSION, (): ((name: string) => Key[] | undefined) => () => [])(
      name,
    );
    const index = new Map<string, NodeItem[]>();
    for (const key of keys ?? fail("XTDE1260", `There is no key ${quoted(name)}.`)) {
      for (const node of key.match(root) as Sequence<NodeItem>) {
        for (const text of mapped(atomized(key.use(node)), stringOf))
          if (!index.get(text)?.push(node)) index.set(text, [node]);
      }
    }
    return index;
  });
}

function isWithin({ tree, id }: NodeItem, top: NodeItem): boolean {
  while (id > top.id) id = tree.parentOf(id);
  return id === top.id;
}

const XSLT: Family = {
  "key($name as xs:string, $values as xs:anyAtomicType*[, $top as node()]) as node()*"(
    name: string,
    values: Sequence<Value>,
    top?: NodeItem,
  ) {
    const { tree, id } = top ?? this.node();
    const index = indexOf(this.evaluation, name, new NodeItem(tree, tree.treeOf(id)));
    const found = mapped(values, (value) => index.get(stringOf(value)) ?? []).flat();
    return ofLists(byTree(top ? found.filter((node) => isWithin(node, top)) : found) ?? []);
  },
  "document($uris as item()*[, $base as node()]) as node()*"(uris: Sequence, base?: NodeItem) {
    const open = (item: Item): NodeItem => {
      const from = base ?? (item instanceof NodeItem ? item : undefined);
      const reference = stringValue(item).replace(/#.*/s, "");
      const baseUri = from?.tree.origin.baseUri;
      return document(this.evaluation, baseUri ? resolveUri(reference, baseUri) : reference);
    };
    return ofLists(byTree(mapped(uris, open)) ?? []);
  },
};

let definitions: Map<string, Definition> | undefined;

/** By `Q{uri}local`. */
export function xsltFunctions(): ReadonlyMap<string, Definition> {
  return (definitions ??= new Map(
    Object.entries(XSLT).map(([signature, body]) => {
      const definition = new Definition(signature, body);
      return [keyOf(definition.name), definition];
    }),
  ));
}
