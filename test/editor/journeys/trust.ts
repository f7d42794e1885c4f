import { journey, until } from "../harness/journey.js";

const files = {
  "a.xml": '<!DOCTYPE a SYSTEM "../outside.dtd">\n<a><stranger/></a>',
  "../outside.dtd": "<!ELEMENT a ANY>",
};

describe("workspace trust", () => {
  journey("lets a schema outside the workspace in", { files, restricted: true }, async (editor) => {
    const onlyProblem = (pattern) =>
      until(async () => {
        const problems = await editor.texts(".markers-panel .marker-message-line");
        return problems.length === 1 && pattern.test(problems[0]);
      });
    await editor.palette("Problems: Focus on Problems View");
    await editor.open("a.xml");
    await onlyProblem(/Restricted Mode/);
    await editor.palette("Workspaces: Manage Workspace Trust");
    await editor.page
      .getByRole("button", { name: /^Trust\b/ })
      .first()
      .click();
    await editor.open("a.xml");
    await onlyProblem(/stranger/);
  });
});
