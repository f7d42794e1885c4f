import assert from "node:assert/strict";
import { RecentQueries } from "../../../client/src/query/recent.js";

function setUp(initial = undefined) {
  const stored = new Map([["xylem.recentQueries", initial]]);
  const storage = { get: (key) => stored.get(key), update: (key, value) => stored.set(key, value) };
  return { recent: new RecentQueries(storage), stored: () => stored.get("xylem.recentQueries") };
}

describe("recent queries", () => {
  it("stores each once, newest first, with a format version", async () => {
    const { recent, stored } = setUp();
    for (const query of ["//a", "//b", " ", "//c", " //a "]) await recent.add(query);
    await recent.remove("//c");
    assert.deepEqual(stored(), { format: 1, queries: ["//a", "//b"] });
  });

  it("reads format 1", () => {
    assert.deepEqual(setUp({ format: 1, queries: ["//a", 7] }).recent.list(), ["//a"]);
  });

  it("keeps the newest thirty", async () => {
    const { recent } = setUp();
    for (let count = 1; count <= 40; count++) await recent.add(`${count}`);
    assert.deepEqual([recent.list()[0], recent.list().at(-1)], ["40", "11"]);
  });

  it("starts anew on damaged data", async () => {
    for (const damaged of [null, "text", { format: 1, queries: 3 }]) {
      const { recent } = setUp(damaged);
      await recent.add("//a");
      assert.deepEqual(recent.list(), ["//a"]);
    }
  });

  it("leaves the data of a later release alone", async () => {
    const { recent, stored } = setUp({ format: 2, entries: [] });
    await recent.add("//a");
    assert.deepEqual([recent.list(), stored()], [[], { format: 2, entries: [] }]);
  });
});
