import { journey, untilEqual } from "../harness/journey.js";

const TREES = `<trees>
  <tree id="oak">
    <height>31</height>
  </tree>
  <tree id="yew"/>
</trees>`;

describe("outline", () => {
  for (const host of ["node", "web"] as const) {
    journey(
      `finds an element by its id (${host})`,
      { host, files: { "trees.xml": TREES } },
      async (editor) => {
        await editor.open("trees.xml");
        await editor.palette("Go to Symbol in Editor...");
        await editor.type("yew");
        await untilEqual(async () => (await editor.picks()).length, 1);
        await editor.press("Enter");
        await untilEqual(async () => (await editor.cursor()).split(",")[0], "Ln 5");
      },
    );
  }
});
