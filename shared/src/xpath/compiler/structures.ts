// Making maps and arrays, and `?`: https://www.w3.org/TR/xpath-31/#id-maps-and-arrays

import { quoted, stringOf } from "#core/datatypes";
import { fail } from "../error.js";
import type { Expr } from "../syntax/ast.js";
import { ArrayItem, MapItem, type Sequence } from "../values/items.js";
import { atomized, describe, mapped, SequenceBuilder } from "../values/sequences.js";
import { asFunction } from "../values/types.js";
import { at, single, valueOf, type Compiled, type Run } from "./compiled.js";

export function compileMap(expr: Expr, operands: readonly Compiled[]): Compiled {
  const notOne = (): never => fail("XPTY0004", "A key must be one value.");
  const keys = operands.filter((_, index) => index % 2 === 0).map((key) => valueOf(key, notOne));
  const run: Run<MapItem> = (focus) => {
    let { entries } = new MapItem();
    keys.forEach((keyOf, index) => {
      const key = keyOf(focus) ?? notOne();
      if (entries.get(key)) fail("XQDY0137", `The key ${quoted(stringOf(key))} comes twice.`);
      entries = entries.with(key, operands[index * 2 + 1].all(focus));
    });
    return new MapItem(entries);
  };
  return single(at(expr, run));
}

export function compileArrayOf(expr: Expr, { all }: Compiled): Compiled {
  return single(at(expr, (focus) => new ArrayItem(mapped(all(focus), (item) => [item]))));
}

export function compileLookup(expr: Expr, base: Compiled, key: Compiled | undefined): Compiled {
  const all: Run<Sequence> = (focus) => {
    const [items, results] = [base.all(focus), new SequenceBuilder()];
    const keys = key && items.length > 0 ? atomized(key.all(focus)) : undefined;
    for (const item of items) {
      if (!(item instanceof MapItem || item instanceof ArrayItem))
        return fail(
          "XPTY0004",
          `Expected a map or an array before "?", but got ${describe(item)}.`,
        );
      let found: readonly (Sequence | undefined)[];
      if (!keys)
        found =
          item instanceof ArrayItem
            ? item.members
            : item.entries.entries().map(([, value]) => value);
      else
        found = mapped(keys, (each) =>
          item instanceof MapItem ? item.entries.get(each) : asFunction(item)?.call([[each]]),
        );
      for (const value of found) if (value) results.addAll(value);
    }
    return results.finish();
  };
  return { all: at(expr, all) };
}
