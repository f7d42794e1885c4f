import { Flag, Id, Kind, type NodeId } from "../tree/kinds.js";
import { PREDEFINED_ENTITIES } from "../tree/references.js";
import { doctypeMarkup } from "./doctype.js";
import { UNWRITTEN, type Forest, type Written } from "./forest.js";
import { checkName, isBlank, spellAttribute, spellLeaf } from "./spell.js";

/** The name of a node that was given none. */
const DEFAULT_NAME = "DEFAULT";
/** The most cells that `createNode` takes. */
export const NEW_NODE_CELLS = 3;

const EMPTY_ELEMENT: Written = { ...UNWRITTEN, markup: "/>" };
const DECLARATION: Written = { ...UNWRITTEN, markup: "?>" };

/** A new node without a parent. `argument` is its name, or its text if it has no name. */
export function createNode(forest: Forest, kind: Kind, argument: string | undefined): NodeId {
  const name = argument ?? DEFAULT_NAME;
  switch (kind) {
    case Kind.Element:
      checkName(kind, name);
      return forest.add(kind | Flag.SelfClosing, name, EMPTY_ELEMENT);
    case Kind.Instruction: {
      const [target] = name.split(/[ \t\r\n]/, 1);
      checkName(kind, target);
      return forest.add(kind, target, spellLeaf(kind, target, name.slice(target.length), "1.0"));
    }
    case Kind.Declaration:
      return createDeclaration(forest);
    case Kind.Doctype:
      return forest.add(kind, "", { ...UNWRITTEN, markup: doctypeMarkup(name) });
    case Kind.Reference:
      return createReference(forest, name);
    case Kind.Document:
    case Kind.Fragment:
      return forest.add(kind, "", UNWRITTEN);
    default:
      return createLeaf(forest, kind, spellLeaf(kind, "", argument ?? "", "1.0"));
  }
}

export function createLeaf(forest: Forest, kind: Kind, written: Written): NodeId {
  const isLayout = kind === Kind.Text && isBlank(written.markup);
  return forest.add(kind | (isLayout ? Flag.Blank : 0), "", written);
}

function createDeclaration(forest: Forest): NodeId {
  const node = forest.add(Kind.Declaration, "xml", DECLARATION);
  for (const [name, value] of Object.entries({ version: "1.1", encoding: "UTF-8" })) {
    const attribute = forest.add(Kind.Attribute, name, spellAttribute(name, value));
    forest.links.insert(node, attribute, Id.None);
  }
  return node;
}

/** Any entity but the predefined ones gets its expansion from the document that it is put in. */
function createReference(forest: Forest, name: string): NodeId {
  checkName(Kind.Reference, name);
  const markup = `&${name};`;
  const node = forest.add(Kind.Reference, name, { ...UNWRITTEN, markup });
  const value = PREDEFINED_ENTITIES.get(name);
  if (value !== undefined) {
    const text = forest.add(Kind.Text | Flag.Expanded, "", { markup, value, extra: "" });
    forest.links.insert(node, text, Id.None);
  }
  return node;
}
