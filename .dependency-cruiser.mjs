// The order of the layers, the faces of the core, and what each side must not know.
// docs/architecture.md gives the reasons.

/** From the top down. A folder imports from itself and from the rows below it. */
const ROWS = {
  "client/src": [
    ["main"],
    ["content", "diagnostics", "editing", "formatting", "outline", "query", "schemas"],
    ["host"],
  ],
  "server/src": [
    ["cli"],
    ["main"],
    ["editing"],
    ["authoring", "query"],
    ["content", "diagnostics", "formatting", "outline", "schemas"],
    ["project"],
    ["host"],
  ],
  "shared/src": [
    ["compare", "node", "revise", "validation"],
    ["dom"],
    ["schema"],
    ["xpath"],
    ["datatypes"],
    ["parse", "print", "records"],
    ["encoding"],
    ["tree", "protocol"],
  ],
};

const within = (root, folders) => `^${root}/(${folders.join("|")})/`;
const forbid = (name, from, to) => ({ name, severity: "error", from, to });

function layersOf([root, rows]) {
  const ordered = rows.flatMap((row, index) =>
    row.map((folder) =>
      forbid(
        `layer-${root.replace("src", folder)}`,
        { path: within(root, [folder]) },
        { path: `^${root}/`, pathNot: within(root, [folder, ...rows.slice(index + 1).flat()]) },
      ),
    ),
  );
  // So that a new folder or a loose file has to be given its row.
  const known = [within(root, rows.flat()), "^shared/src/(index|node|validate)\\.ts$"];
  return [...ordered, forbid("has-a-row", { path: `^${root}/`, pathNot: known }, {})];
}

/** A node, its document and its attributes hand each other out. Those that close a circle are types only. */
const PUBLIC_CLASSES = "^shared/src/dom/xml-(node|document|attribute|whole-text)\\.ts$";

/** `#core/tree` and the like. */
const FACE = "aliased-subpath-import";

export default {
  forbidden: [
    forbid(
      "no-cycle-in-the-core",
      { path: "^shared/" },
      { circular: true, via: { pathNot: PUBLIC_CLASSES } },
    ),
    forbid(
      "no-cycle-at-run-time",
      {},
      { circular: true, viaOnly: { dependencyTypesNot: ["type-only"] } },
    ),
    forbid("resolvable", {}, { couldNotResolve: true, pathNot: "^vscode$" }),
    forbid("declared-package", {}, { dependencyTypes: ["npm-no-pkg", "npm-unknown"] }),

    ...Object.entries(ROWS).flatMap(layersOf),
    forbid(
      "core-by-its-faces",
      { path: "^(shared/src/[^/]+/|shared/src/(index|validate)\\.ts$|client/|server/)" },
      { path: "^shared/", pathNot: "^$1", dependencyTypesNot: [FACE] },
    ),

    forbid("core-stands-alone", { path: "^shared/" }, { path: "^(client|server)/|vscode" }),
    forbid(
      "core-runs-anywhere",
      { path: "^shared/", pathNot: "^shared/src/node/" },
      { dependencyTypes: ["core"] },
    ),
    forbid(
      "main-entry-runs-anywhere",
      { path: "^shared/src/index\\.ts$" },
      { path: "^shared/src/node/" },
    ),

    forbid(
      "client-knows-no-xml",
      { path: "^client/" },
      { path: "^(server|shared)/", pathNot: "^shared/src/protocol/" },
    ),
    forbid(
      "client-runs-anywhere",
      { path: "^client/", pathNot: "/main/node\\.ts$" },
      { dependencyTypes: ["core"] },
    ),

    forbid(
      "server-knows-no-editor",
      { path: "^server/" },
      { path: "^client/|^vscode$|@types/vscode|vscode-languageclient" },
    ),
    forbid(
      "server-runs-anywhere",
      {
        path: "^server/",
        pathNot:
          "/cli/|/main/node|/schemas/downloads/|/node-disk\\.ts$|/serve-jobs\\.ts$|/formatting/worker\\.ts$",
      },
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
