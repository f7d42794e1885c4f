/** Bounds on what a document can make us do. Passing one is an error that names it. */
export interface Limits {
  /** The deepest nesting of elements. */
  readonly depth: number;
  /** The most characters that entities may expand to. Ten times the source is always allowed. */
  readonly entityCharacters: number;
  /** The deepest nesting of entity references. */
  readonly entityDepth: number;
  /** The most errors reported for a document. */
  readonly errors: number;
  /** The largest file that is read from disk, in bytes. */
  readonly fileBytes: number;
}

export const DEFAULT_LIMITS: Limits = {
  depth: 2048,
  entityCharacters: 10_000_000,
  entityDepth: 40,
  errors: 1000,
  fileBytes: 400 * 1024 * 1024,
};

/** Entities may always expand to this many times the length of the source. */
export const ENTITY_GROWTH = 10;

/** The default limits, with those that the caller has set. */
export function resolveLimits(limits: Partial<Limits> = {}): Limits {
  const resolved = (name: keyof Limits): number => {
    const value = limits[name] ?? DEFAULT_LIMITS[name];
    if (!(value >= 1)) throw new RangeError(`The limit "${name}" must be 1 or more.`);
    return value;
  };
  // A spread would change its shape after some calls, and V8 would drop the parser's compiled code.
  return {
    depth: resolved("depth"),
    entityCharacters: resolved("entityCharacters"),
    entityDepth: resolved("entityDepth"),
    errors: resolved("errors"),
    fileBytes: resolved("fileBytes"),
  };
}
