// The npm package code-server holds VS Code's real workbench and extension host.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, existsSync, mkdirSync, rmSync } from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
import { CACHE, temporaryFolder, writeFiles } from "./folders.js";
import { run } from "./programs.js";

const VERSION = "4.100.3";
const HOME = resolve(process.env.XYLEM_EDITOR_CACHE ?? CACHE, `code-server-${VERSION}`);
const PACKAGE = join(HOME, "node_modules/code-server");

/** The command of a code-server to use in its place, such as a newer one. */
const OTHER = process.env.XYLEM_CODE_SERVER;

/** Its own install scripts download binaries, so the few that it needs are compiled instead. */
export function installCodeServer() {
  if (OTHER || existsSync(join(HOME, "installed"))) return;
  console.log(`Installing code-server ${VERSION} into ${HOME}. This takes a minute or two, once.`);
  rmSync(HOME, { recursive: true, force: true });
  const dependencies = { "code-server": VERSION, "@vscode/ripgrep": "1.18.0" };
  writeFiles(HOME, { "package.json": { private: true, dependencies } });
  const vscode = join(PACKAGE, "lib/vscode");
  const env = { ...process.env, npm_config_build_from_source: "true" };
  for (const cwd of [HOME, vscode]) {
    run("npm", ["install", "--omit=dev", "--ignore-scripts", "--no-audit", "--no-fund"], { cwd });
  }
  run("npm", ["rebuild", "argon2"], { cwd: HOME, env });
  run("npm", ["rebuild", "@vscode/spdlog", "native-watchdog"], { cwd: vscode, env });

  const rg = process.platform === "win32" ? "bin/rg.exe" : "bin/rg";
  const ripgrep = join(vscode, "node_modules/@vscode/ripgrep");
  const binary = join(HOME, `node_modules/@vscode/ripgrep-${process.platform}-${process.arch}`, rg);
  mkdirSync(join(ripgrep, "bin"), { recursive: true });
  copyFileSync(binary, join(ripgrep, rg));
  writeFiles(HOME, { installed: "" });
}

/** Keeps all that code-server writes in `home`, and keeps it off the network. */
function invocation(home, extensions) {
  const args = [
    ...(OTHER ? [] : [join(PACKAGE, "out/node/entry.js")]),
    ...["--config", join(home, "config.yaml")],
    ...["--user-data-dir", home],
    ...["--extensions-dir", extensions],
  ];
  const env = {
    ...process.env,
    XDG_DATA_HOME: home,
    XYLEM_CACHE: join(home, "xylem"),
    EXTENSIONS_GALLERY: "{}",
  };
  // These would override the address and the password, or hand over to a running editor.
  for (const name of ["PORT", "PASSWORD", "HASHED_PASSWORD", "VSCODE_IPC_HOOK_CLI"])
    delete env[name];
  // Beside it lies the Node that it needs.
  if (OTHER) env.PATH = `${dirname(resolve(OTHER))}${delimiter}${env.PATH}`;
  return { command: OTHER ? resolve(OTHER) : process.execPath, args, env };
}

/** Gives an extensions folder that holds the .vsix alone. */
export function installExtension(vsix) {
  installCodeServer();
  const extensions = temporaryFolder();
  const { command, args, env } = invocation(temporaryFolder(), extensions);
  run(command, [...args, "--install-extension", vsix], { env });
  return extensions;
}

const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.tips.enabled": false,
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "off",
  "git.enabled": false,
  "telemetry.telemetryLevel": "off",
  "chat.disableAIFeatures": true,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "security.workspace.trust.startupPrompt": "never",
};

const running = new Set<() => void>();
process.on("exit", () => running.forEach((kill) => kill()));
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit(130));

/** Starts an editor with a fresh profile on a free loopback port. */
export async function startCodeServer({
  extensions = temporaryFolder(),
  settings = {},
  password = "",
  restricted = false,
} = {}) {
  installCodeServer();
  const home = writeFiles(temporaryFolder(), {
    "config.yaml": { "bind-addr": "127.0.0.1:0", ...(password ? { password } : { auth: "none" }) },
    "User/settings.json": { ...SETTINGS, ...settings },
  });
  const { command, args, env } = invocation(home, extensions);
  args.push("--disable-telemetry", "--disable-update-check", "--disable-getting-started-override");
  if (!restricted) args.push("--disable-workspace-trust");
  // In a process group of its own, so that its extension hosts end with it.
  const child = spawn(command, args, { env, detached: true, stdio: "pipe" });
  const exited = once(child, "exit");
  const kill = () => {
    running.delete(kill);
    try {
      process.kill(-child.pid, "SIGKILL");
    } catch {
      child.kill();
    }
  };
  running.add(kill);

  const host = await new Promise((resolve, reject) => {
    let log = "";
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (data) => {
        const address = /listening on http:\/\/(127\.0\.0\.1:\d+)\//.exec((log += data));
        if (address) resolve(address[1]);
      });
    }
    exited.then(() => reject(new Error(`code-server ended early:\n${log}`)), reject);
  });
  return {
    host,
    /** Holds the profile and the logs. */
    home,
    /** How the workbench names a file of this machine. */
    uriOf: (path) => `vscode-remote://${host}${encodeURI(path)}`,
    /** The address that opens a folder or a workspace file. `payload` holds VS Code's options. */
    urlOf(path, payload = {}) {
      const kind = path.endsWith(".code-workspace") ? "workspace" : "folder";
      const options = Object.entries(payload);
      const query = new URLSearchParams({ [kind]: path });
      if (options.length > 0) query.set("payload", JSON.stringify(options));
      return `http://${host}/?${query}`;
    },
    async stop() {
      kill();
      await exited;
    },
  };
}
