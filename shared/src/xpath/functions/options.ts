// The maps of options that some functions take: https://www.w3.org/TR/xpath-functions-31/#options

import { quoted, stringOf, type Value } from "#core/datatypes";
import { fail } from "../error.js";
import type { Item, MapItem, Sequence } from "../values/items.js";
import { converted } from "../values/types.js";
import { typeFrom } from "./definition.js";

export class Options {
  constructor(private readonly map: MapItem | undefined) {}

  /** `undefined` if it is not given. */
  all(name: string, type: string): Sequence | undefined {
    const value = this.map?.entries.get(name);
    return value && converted(value, typeFrom(type), `The option "${name}"`);
  }

  one(name: string, type: string): Item | undefined {
    return this.all(name, type)?.at(0);
  }

  /** One of `choices`, of which the first is the default. */
  choice<Choice extends string>(name: string, choices: readonly Choice[]): Choice {
    const text = stringOf((this.one(name, "xs:string") as Value | undefined) ?? choices[0]);
    return (
      choices.find((choice) => choice === text) ??
      fail("FOJS0005", `The option "${name}" cannot be ${quoted(text)}.`)
    );
  }
}
