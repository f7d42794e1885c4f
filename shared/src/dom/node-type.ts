import { Kind } from "#core/tree";

/** The types of node. Each is its own name, so `NodeType.TEXT` is `"TEXT"`. */
export const NodeType = {
  DOCUMENT: "DOCUMENT",
  ELEMENT: "ELEMENT",
  DECLARATION: "DECLARATION",
  COMMENT: "COMMENT",
  TEXT: "TEXT",
  CDATA: "CDATA",
  PROCESSING_INSTRUCTION: "PROCESSING_INSTRUCTION",
  DOCTYPE: "DOCTYPE",
  ENTITY_REFERENCE: "ENTITY_REFERENCE",
  FRAGMENT: "FRAGMENT",
  UNKNOWN: "UNKNOWN",
} as const;

/** The type of a node. `UNKNOWN` is markup that is not understood, and is kept as written. */
export type NodeType = keyof typeof NodeType;

const KINDS: ReadonlyMap<NodeType, Kind> = new Map([
  ["DOCUMENT", Kind.Document],
  ["ELEMENT", Kind.Element],
  ["DECLARATION", Kind.Declaration],
  ["COMMENT", Kind.Comment],
  ["TEXT", Kind.Text],
  ["CDATA", Kind.Cdata],
  ["PROCESSING_INSTRUCTION", Kind.Instruction],
  ["DOCTYPE", Kind.Doctype],
  ["ENTITY_REFERENCE", Kind.Reference],
  ["FRAGMENT", Kind.Fragment],
  ["UNKNOWN", Kind.Unknown],
]);

const TYPES: NodeType[] = [];
for (const [type, kind] of KINDS) TYPES[kind] = type;

/** @internal */
export function typeOfKind(kind: Kind): NodeType {
  return TYPES[kind];
}

/** @internal */
export function kindOfType(type: NodeType): Kind {
  const kind = KINDS.get(type);
  if (kind !== undefined) return kind;
  throw new TypeError(`"${type}" is not a node type. Use one of ${[...KINDS.keys()].join(", ")}.`);
}

/** @internal */
export function takesChildren(kind: Kind): boolean {
  return kind === Kind.Element || kind === Kind.Document || kind === Kind.Fragment;
}
