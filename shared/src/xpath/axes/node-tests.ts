import { typeOf } from "#core/datatypes";
import { childElementsOf, Id, Kind, type NameId, type NodeId } from "#core/tree";
import { isNamespaceNode, isNode, isTextNode, kindOf } from "#core/xpath/model";
import type { Scope } from "../scope.js";
import { writtenName, type Axis, type Name, type NodeTest } from "../syntax/ast.js";

export type Accept = (node: NodeId) => boolean;

/** Accepts XPath nodes only, so that an axis may offer it any node of the store. */
export interface Matcher {
  /** The name that every match has, or `Id.None`. Axes compare it first, which saves the call. */
  readonly name: NameId;
  readonly accepts: Accept;
  /** It accepts all the elements of that name, and nothing else. */
  readonly isElement?: boolean;
}

const NOTHING: Matcher = { name: Id.None, accepts: () => false };

export function compileTest(scope: Scope, test: NodeTest, axis: Axis): Matcher {
  const { store } = scope;
  // The store answers `Kind.Document` for the id of a namespace node, which most tests refuse.
  const unnamed = (accepts: Accept): Matcher => ({ name: Id.None, accepts });
  switch (test.kind) {
    case "name":
      if (axis === "namespace") return unnamed(matchPrefix(scope, test.name));
      return matchName(scope, axis === "attribute" ? Kind.Attribute : Kind.Element, test.name);
    case "element":
    case "attribute": {
      const { isVoid, type } = test;
      const named = (): Matcher =>
        matchName(scope, test.kind === "element" ? Kind.Element : Kind.Attribute, test.name);
      if (!isVoid) return named();
      if (!type || !scope.typedValues) return NOTHING;
      const { accepts } = named();
      return unnamed(
        (node) =>
          accepts(node) &&
          scope.typedValues?.(node)?.some((value) => typeOf(value).isA(type)) === true,
      );
    }
    case "node":
      return unnamed((node) => isNamespaceNode(node) || isNode(store, node));
    case "text":
      return unnamed((node) => isTextNode(store, node));
    case "comment":
      return unnamed((node) => store.kind(node) === Kind.Comment);
    case "namespace-node":
      return unnamed(isNamespaceNode);
    case "processing-instruction":
      if (test.target !== undefined) return matchWritten(scope, Kind.Instruction, test.target);
      return unnamed((node) => store.kind(node) === Kind.Instruction);
    case "document-node": {
      const inner = test.element && compileTest(scope, test.element, "child");
      return unnamed((node) => {
        if (scope.parentOf(node) !== Id.None || kindOf(store, node) !== "document") return false;
        const [root, ...others] = inner ? childElementsOf(store, node) : [];
        return !inner || (root !== undefined && others.length === 0 && inner.accepts(root));
      });
    }
  }
}

function matchPrefix(scope: Scope, { prefix, local }: Name): Accept {
  if (prefix !== "" && prefix !== "*") return NOTHING.accepts;
  return (node) => local === "*" || scope.nameOf(node) === local;
}

function matchWritten({ store }: Scope, kind: Kind, written: string): Matcher {
  const name = store.names.find(written);
  if (name === Id.None || (kind === Kind.Attribute && written === "xmlns")) return NOTHING;
  const accepts: Accept = (node) => store.nameId(node) === name && store.kind(node) === kind;
  return { name, accepts, isElement: kind === Kind.Element };
}

function matchName(scope: Scope, kind: Kind, name: Name | undefined): Matcher {
  const { store, namespaces } = scope;
  const hasKind: Accept =
    kind === Kind.Element
      ? (node) => store.kind(node) === Kind.Element
      : (node) => store.kind(node) === Kind.Attribute && isNode(store, node);
  if (!name || (name.prefix === "*" && name.local === "*")) {
    return { name: Id.None, accepts: hasKind };
  }
  const { prefix, local } = name;
  const hasLocal = matchPart(scope, local, (id) => store.names.localText(id));
  if (prefix === "*") return { name: Id.None, accepts: (node) => hasKind(node) && hasLocal(node) };

  const defaultUri = kind === Kind.Element ? namespaces.defaultUri : undefined;
  const uri = name.uri ?? (prefix === "" ? defaultUri : scope.resolvePrefix(prefix));
  if (uri === undefined && prefix === "") return matchWritten(scope, kind, local);
  if (uri === undefined) scope.checkUndeclared(name);
  if (uri === undefined && local !== "*") return matchWritten(scope, kind, writtenName(name));
  // A name whose prefix is not declared has no namespace either, and is told by that prefix.
  const written = uri === undefined ? prefix : uri === "" ? "" : "*";
  const hasPrefix = matchPart(scope, written, (id) => store.names.prefixText(id));
  const spellings = local === "*" ? undefined : scope.namesEnding(local);
  if (spellings?.length === 0) return NOTHING;
  return {
    name: spellings?.length === 1 ? spellings[0] : Id.None,
    accepts: (node) =>
      hasKind(node) && hasLocal(node) && hasPrefix(node) && namespaces.uriOf(node) === (uri ?? ""),
  };
}

/** Compares a part of a name once for each distinct name. */
function matchPart({ store }: Scope, wanted: string, partOf: (name: NameId) => string): Accept {
  if (wanted === "*") return () => true;
  const verdicts: (boolean | undefined)[] = [];
  return (node) => {
    const name = store.nameId(node);
    return (verdicts[name] ??= partOf(name) === wanted);
  };
}
