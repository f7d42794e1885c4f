// What each layer must not know. docs/architecture.md gives the reasons.

const core = (...folders) => `^shared/src/(${folders.join("|")})(/|\\.ts$)`;
const PROTOCOL = core("protocol");

const forbid = (name, from, to) => ({ name, severity: "error", from, to });

/** A folder of the core may import itself, the limits and the folders named. */
const layer = (folder, ...below) =>
  forbid(
    `${folder}-layer`,
    { path: core(folder) },
    { path: "^shared/", pathNot: core(folder, "limits", ...below) },
  );

export default {
  forbidden: [
    forbid("no-cycle", {}, { circular: true, viaOnly: { dependencyTypesNot: ["type-only"] } }),
    forbid("resolvable", {}, { couldNotResolve: true, pathNot: "^vscode$" }),
    forbid("declared-package", {}, { dependencyTypes: ["npm-no-pkg", "npm-unknown"] }),

    forbid("core-stands-alone", { path: "^shared/" }, { path: "^(client|server)/|vscode" }),
    forbid(
      "core-runs-anywhere",
      { path: "^shared/", pathNot: core("node") },
      { dependencyTypes: ["core"] },
    ),
    forbid(
      "node-entry-is-apart",
      { path: "^shared/", pathNot: core("node") },
      { path: core("node") },
    ),
    layer("tree"),
    layer("parse", "tree"),
    layer("print", "tree"),
    layer("xpath", "tree"),

    forbid(
      "client-knows-no-xml",
      { path: "^client/" },
      { path: "^(server|shared)/", pathNot: "^shared/src/protocol\\.ts$" },
    ),
    forbid("protocol-stands-alone", { path: PROTOCOL }, { pathNot: PROTOCOL }),
    forbid(
      "client-runs-anywhere",
      { path: "^client/", pathNot: "/node-main\\.ts$" },
      { dependencyTypes: ["core"] },
    ),

    forbid(
      "server-knows-no-editor",
      { path: "^server/" },
      { path: "^client/|^vscode$|@types/vscode|vscode-languageclient" },
    ),
    forbid(
      "server-runs-anywhere",
      { path: "^server/", pathNot: "/cli/|/node-[^/]*$|/workers/(serve-jobs|format)\\.ts$" },
      { dependencyTypes: ["core"] },
    ),
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
    enhancedResolveOptions: {
      exportsFields: ["exports"],
      conditionNames: ["import", "require", "node", "browser", "default"],
    },
  },
};
