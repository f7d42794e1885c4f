// What a project says about its files. The readers load only if there is a file for them.

import type { Section } from "../host/section.js";
import {
  ConfigFiles,
  EDITOR_CONFIG,
  PROJECT_FILE,
  type ConfigFault,
  type ReadFile,
} from "./config-files.js";
import type { EditorConfig, EditorConfigStyle } from "./editor-config.js";
import type { ProjectFile } from "./project-file.js";

export interface ProjectSettings {
  readonly settings: Section;
  readonly faults: readonly ConfigFault[];
}

/** Reads each configuration file once. To see changes, make a new one. */
export class Project {
  private readonly projectFiles: ConfigFiles<ProjectFile>;
  private readonly editorConfigs: ConfigFiles<EditorConfig>;

  constructor(read: ReadFile) {
    this.projectFiles = new ConfigFiles(
      read,
      PROJECT_FILE,
      async (file) => new (await import("./project-file.js")).ProjectFile(file),
    );
    this.editorConfigs = new ConfigFiles(
      read,
      EDITOR_CONFIG,
      async (file) => new (await import("./editor-config.js")).EditorConfig(file),
    );
  }

  /** `own` are the user's settings or flags, which win. */
  async settingsFor(uri: string, own: Section): Promise<ProjectSettings> {
    const file = await this.projectFiles.above(uri);
    return { settings: file?.settingsFor(uri, own) ?? own, faults: file?.faults ?? [] };
  }

  /** Tells which of the files and folders beside `uri` are left out, if the project leaves any out. */
  async exclusionsAt(uri: string): Promise<((uri: string) => boolean) | undefined> {
    const file = await this.projectFiles.above(uri);
    return file && ((each) => file.excludes(each));
  }

  async editorConfigFor(uri: string): Promise<EditorConfigStyle> {
    const configs: EditorConfig[] = [];
    for (let at = await this.editorConfigs.above(uri); at;) {
      configs.push(at);
      at = at.isRoot ? undefined : await this.editorConfigs.above(at.folder);
    }
    if (configs.length === 0) return { style: {}, faults: [] };
    return (await import("./editor-config.js")).editorConfigStyle(uri, configs);
  }
}
