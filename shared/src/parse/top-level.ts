import { childrenOf, Flag, Id, Kind, nameSpan, type NodeId } from "#core/tree";
import type { Parser } from "./parser.js";
import { excerpt, span } from "./reporter.js";

/**
 * https://www.w3.org/TR/xml/#NT-document. This looks at the finished tree, because mending an
 * element can change what stands outside the root.
 */
export function checkTopLevel(parser: Parser): void {
  const { store, text, recovery } = parser;
  const children = [...childrenOf(store, Id.Document)];
  // A root that lost its start tag leaves its children out here, and that has been reported.
  if (children.some((node) => store.kind(node) === Kind.Unknown)) return;

  let root: NodeId = Id.None;
  let hasSecondRoot = false;
  let inText = false;
  for (const node of children) {
    const kind = store.kind(node);
    if (kind === Kind.Text || kind === Kind.Cdata || kind === Kind.Reference) {
      const start = parser.skipSpace(store.start(node));
      if (inText || start >= store.end(node)) continue;
      inText = true;
      if (recovery.excused.has(node) || hasSecondRoot) continue;
      // Its own error, such as a bare "<", says more.
      if (parser.reporter.hasWithin(span(start, store.end(node)))) continue;
      const message = "Text is not allowed outside the root element. Move it inside, or remove it.";
      parser.report("text-outside-root", span(start, store.end(node)), message);
      continue;
    }
    inText = false;
    if (kind !== Kind.Element) continue;
    if (root === Id.None) {
      root = node;
    } else if (!hasSecondRoot && !store.has(root, Flag.Broken) && !store.has(node, Flag.Broken)) {
      hasSecondRoot = true;
      const [first, second] = [root, node].map((element) => excerpt(store.name(element)));
      parser.report(
        "second-root",
        nameSpan(store, node),
        `<${second}> is a second root element. Move it into <${first}>, or wrap them all in one element.`,
        { related: { ...nameSpan(store, root), message: `The root element is <${first}>.` } },
      );
    }
  }
  if (root === Id.None && parser.reporter.count === 0) {
    const message = "The document has no root element. Add one.";
    parser.report("missing-root", span(text.length, text.length), message);
  }
}
