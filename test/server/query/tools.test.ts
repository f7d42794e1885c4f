import assert from "node:assert/strict";
import { useServer } from "../../support/server.js";

describe("tools in the server", () => {
  const server = useServer();
  const urisOf = (...texts) =>
    Promise.all(texts.map(async (text) => (await server().open(text)).textDocument.uri));

  it("guesses a table's columns", async () => {
    const document = await server().open(
      '<a>\n<r xmlns:p="u" n="1"><v>x</v><v>y</v></r><r>z</r></a>',
    );
    const { columns, rows } = await server().request("xylem/queryTable", {
      ...document,
      expression: "//r",
    });
    assert.deepEqual(columns, ["@n", "v", "text()"]);
    assert.deepEqual(
      rows.map(({ cells, start }) => [cells, start.line]),
      [
        [["1", "x y"], 1],
        [["", "", "z"], 1],
      ],
    );
  });

  it("refuses a change that would spoil the document", async () => {
    const params = {
      ...(await server().open('<a b="1" c="2"/>')),
      expression: "//@b",
      change: { action: "rename", name: "c" },
    };
    await assert.rejects(server().request("xylem/queryChange", params), /not be well-formed/);
  });

  it("writes two documents alike where their content is", async () => {
    const compared = async (...texts) =>
      server().request("xylem/comparable", { uris: await urisOf(...texts) });
    const text = '<p:a b="1" c="2">\n  <p:d>x &lt; <p:e/></p:d>\n</p:a>\n';
    assert.deepEqual(
      await compared(
        '<a xmlns="u" c="2" b="1"><d>x &#60; <e/></d></a>',
        text.replace("<p:a", '<p:a xmlns:p="u"'),
      ),
      [text, text],
    );
    assert.deepEqual(await compared('<a xmlns="u"/>', "<a/>"), ["<ns2:a/>\n", "<a/>\n"]);
    await assert.rejects(compared("<a>", "<a/>"), /not a well-formed/);
  });
});
