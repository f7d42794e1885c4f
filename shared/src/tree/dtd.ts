import type { Span } from "./kinds.js";

/** Where a declaration's name stands. Inside a parameter entity, that is where it was referred to. */
export interface Place extends Span {
  /** The address of an external file that a `DtdLoader` supplied; absent in the parsed text itself. */
  readonly address?: string;
}

export interface EntityDeclaration {
  readonly name: string;
  readonly place: Place;
  /** The replacement text. An external entity has none. */
  readonly value?: string;
  readonly publicId?: string;
  readonly systemId?: string;
  /** Only an unparsed entity has one. */
  readonly notation?: string;
}

export interface AttributeDeclaration {
  readonly name: string;
  readonly place: Place;
  /** `CDATA`, `ID`, `NMTOKENS` and so on; `ENUMERATION` for a list of values. */
  readonly type: string;
  readonly values: readonly string[];
  readonly presence: "#REQUIRED" | "#IMPLIED" | "#FIXED" | "default";
  /** The normalised default or fixed value. */
  readonly value?: string;
}

export interface ElementDeclaration {
  readonly name: string;
  readonly place: Place;
  /** `EMPTY`, `ANY` or a model such as `(a,(b|c)*)`, without whitespace or parameter entities. */
  readonly model: string;
}

/** Something wrong with a DTD, at its place in whichever file. */
export interface DtdFlaw {
  readonly place: Place;
  readonly message: string;
  /** Otherwise only a validating parser objects, and the declarations are whole. */
  readonly isSyntax?: boolean;
}

/** What a DOCTYPE or a DTD file declares. The first declaration of each name holds. */
export class Dtd {
  /** The root element's name. A DTD file has none. */
  name = "";
  publicId?: string;
  systemId?: string;
  /** The system id, without its quotes. */
  systemIdSpan?: Span;
  /** The internal subset, without its brackets. */
  subsetSpan?: Span;
  readonly entities = new Map<string, EntityDeclaration>();
  readonly parameterEntities = new Map<string, EntityDeclaration>();
  readonly elements = new Map<string, ElementDeclaration>();
  /** By element name, then by attribute name. */
  readonly attributes = new Map<string, Map<string, AttributeDeclaration>>();
  readonly notations = new Map<string, { readonly name: string; readonly place: Place }>();
  readonly flaws: DtdFlaw[] = [];
  /** The entities that the document uses, and whose text is in a file that was not read. */
  readonly unknownEntities = new Set<string>();
  /** There is an external subset or a parameter entity, so an undeclared entity is no error. */
  mayDeclareMore = false;
}
