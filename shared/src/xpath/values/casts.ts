// Casts to what is no single atomic type: the unions and the lists.

import {
  cast,
  normalizeSpace,
  quoted,
  stringOf,
  textOf,
  tryCast,
  typeOf,
  ValueError,
  XS,
  type Reading,
  type Value,
} from "#core/datatypes";
import { fail } from "../error.js";
import type { CastTarget } from "../syntax/ast.js";

export function castTo(
  value: Value,
  { name, members, isList }: CastTarget,
  reading: Reading,
): Value[] {
  const [first] = members;
  if (isList) {
    const text = typeOf(value) === XS.anyURI ? undefined : textOf(value);
    if (text === undefined) return fail("XPTY0004", `Only a string can be cast to ${name}.`);
    return normalizeSpace(text)
      .split(" ")
      .map((token) => cast(token, first));
  }
  if (members.length === 0)
    fail("FORG0001", `${quoted(stringOf(value))} is not an ${name}.`, value);
  const isMember = members.length > 1 && members.some((member) => typeOf(value).isA(member));
  return [isMember ? value : cast(value, first, reading)];
}

export function isCastable(value: Value, target: CastTarget, reading: Reading): boolean {
  if (target.members.length === 1 && !target.isList)
    return tryCast(value, target.members[0], reading) !== undefined;
  try {
    return castTo(value, target, reading).length > 0;
  } catch (error) {
    if (error instanceof ValueError) return false;
    throw error;
  }
}
