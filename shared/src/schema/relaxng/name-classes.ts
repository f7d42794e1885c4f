// https://relaxng.org/spec-20011203.html#name-classes

import type { Name } from "../model/names.js";

/** Any name, or any in one namespace. */
export interface NameRange {
  readonly uri?: string;
  readonly except?: NameClass;
}

export interface NameClass {
  readonly names: readonly Name[];
  readonly ranges: readonly NameRange[];
}

export function inRange({ uri, except }: NameRange, name: Name): boolean {
  return (uri === undefined || uri === name.uri) && !(except && hasName(except, name));
}

export function hasName({ names, ranges }: NameClass, name: Name): boolean {
  return names.some(({ key }) => key === name.key) || ranges.some((range) => inRange(range, name));
}
