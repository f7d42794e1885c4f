import { Uri, workspace } from "vscode";

type Values = Record<string, unknown>;

/** A setting whose value is an object has an empty one as its default. */
function isGroup(initial: unknown): initial is Values {
  return (
    typeof initial === "object" && !Array.isArray(initial) && Object.keys(initial ?? {}).length > 0
  );
}

/** The `xylem.*` settings that the user made. A default must not win over the project's file. */
export function userSettings(scopeUri: string | undefined): Values {
  const scope = scopeUri === undefined ? undefined : Uri.parse(scopeUri);
  const made = (section: string, defaults: Values): Values => {
    const configuration = workspace.getConfiguration(section, scope);
    const entries = Object.entries(defaults).map(([key, initial]) => {
      if (isGroup(initial)) return [key, made(`${section}.${key}`, initial)];
      const { globalValue, workspaceValue, workspaceFolderValue } =
        configuration.inspect(key) ?? {};
      const isMade = (globalValue ?? workspaceValue ?? workspaceFolderValue) !== undefined;
      return [key, isMade ? configuration.get(key) : undefined];
    });
    return Object.fromEntries(entries) as Values;
  };
  return made("xylem", workspace.getConfiguration().inspect<Values>("xylem")?.defaultValue ?? {});
}

/** The editor's proxy. A workspace's own files cannot redirect downloads. */
export function proxySettings(): Values {
  const http = workspace.getConfiguration("http");
  return {
    proxy: http.inspect("proxy")?.globalValue,
    noProxy: http.inspect("noProxy")?.globalValue,
  };
}
