import assert from "node:assert/strict";
import fc from "fast-check";
import { Atomic, momentAt, minutesOf, parseValue, stringOf, XS } from "#core/datatypes";
import { runs } from "../../support/documents.js";

describe("dates", () => {
  it("agree with JavaScript's on any instant", () => {
    const instants = fc.integer({ min: Date.parse("0001-01-02"), max: Date.parse("9999-12-30") });
    const agree = (time, timezone) => {
      const expected = new Date(time).toISOString().replace(/\.?0*Z$/, "Z");
      assert.equal(stringOf(new Atomic(XS.dateTime, momentAt(time, 0))), expected);
      const local = stringOf(new Atomic(XS.dateTime, momentAt(time, timezone)));
      assert.equal(Date.parse(local), time);
      assert.equal(minutesOf(parseValue(XS.dateTime, local).content, 0), Math.floor(time / 60_000));
    };
    fc.assert(fc.property(instants, fc.integer({ min: -840, max: 840 }), agree), runs(1000));
  });
});
