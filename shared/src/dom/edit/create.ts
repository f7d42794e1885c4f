import { Flag, Id, Kind, PREDEFINED_ENTITIES, type NodeId } from "#core/tree";
import { doctypeMarkup } from "../markup/doctype.js";
import { checkName, isBlank, markupForAttribute, markupForLeaf } from "../markup/from-values.js";
import { UNWRITTEN, type EditableStore, type Written } from "../store/editable-store.js";

/** The name of a node that was given none. */
const DEFAULT_NAME = "DEFAULT";
/** The most cells that `createNode` takes. */
export const NEW_NODE_CELLS = 3;

const EMPTY_ELEMENT: Written = { ...UNWRITTEN, markup: "/>" };
const DECLARATION: Written = { ...UNWRITTEN, markup: "?>" };

/** A new node without a parent. `argument` is its name, or its text if it has no name. */
export function createNode(
  editable: EditableStore,
  kind: Kind,
  argument: string | undefined,
): NodeId {
  const name = argument ?? DEFAULT_NAME;
  switch (kind) {
    case Kind.Element:
      checkName(kind, name);
      return editable.add(kind | Flag.SelfClosing, name, EMPTY_ELEMENT);
    case Kind.Instruction: {
      const [target] = name.split(/[ \t\r\n]/, 1);
      checkName(kind, target);
      return editable.add(
        kind,
        target,
        markupForLeaf(kind, target, name.slice(target.length), "1.0"),
      );
    }
    case Kind.Declaration:
      return createDeclaration(editable);
    case Kind.Doctype:
      return editable.add(kind, "", { ...UNWRITTEN, markup: doctypeMarkup(name) });
    case Kind.Reference:
      return createReference(editable, name);
    case Kind.Document:
    case Kind.Fragment:
      return editable.add(kind, "", UNWRITTEN);
    default:
      return createLeaf(editable, kind, markupForLeaf(kind, "", argument ?? "", "1.0"));
  }
}

export function createLeaf(editable: EditableStore, kind: Kind, written: Written): NodeId {
  const isLayout = kind === Kind.Text && isBlank(written.markup);
  return editable.add(kind | (isLayout ? Flag.Blank : 0), "", written);
}

function createDeclaration(editable: EditableStore): NodeId {
  const node = editable.add(Kind.Declaration, "xml", DECLARATION);
  for (const [name, value] of Object.entries({ version: "1.1", encoding: "UTF-8" })) {
    const attribute = editable.add(Kind.Attribute, name, markupForAttribute(name, value));
    editable.links.insert(node, attribute, Id.None);
  }
  return node;
}

/** Any entity but the predefined ones gets its expansion from the document that it is put in. */
function createReference(editable: EditableStore, name: string): NodeId {
  checkName(Kind.Reference, name);
  const markup = `&${name};`;
  const node = editable.add(Kind.Reference, name, { ...UNWRITTEN, markup });
  const value = PREDEFINED_ENTITIES.get(name);
  if (value !== undefined) {
    const text = editable.add(Kind.Text | Flag.Expanded, "", { markup, value, extra: "" });
    editable.links.insert(node, text, Id.None);
  }
  return node;
}
