import type { ClientCapabilities, Connection, ServerCapabilities } from "vscode-languageserver";
import type { Commands } from "./commands.js";
import type { Documents } from "./documents.js";
import type { Platform } from "./platform.js";
import type { Publisher } from "./publisher.js";
import type { Settings } from "./settings.js";
import type { Workspace } from "./workspace.js";

/** What the server lends to its features. */
export interface Context {
  readonly connection: Connection;
  readonly client: ClientCapabilities;
  readonly commands: Commands;
  readonly documents: Documents;
  readonly settings: Settings;
  readonly workspace: Workspace;
  readonly publisher: Publisher;
  readonly platform: Platform;
  /** The client is our own, or acts as it. */
  readonly showsNotices: boolean;
  /** Sends one of our own notifications, if the client has asked for those. */
  tell(method: string, params: object): void;
  /** Runs when the client is ready for requests. */
  onInitialized(listener: () => void): void;
}

/** Registers its handlers, and returns the capabilities that they give the server. */
export type Feature = (context: Context) => ServerCapabilities;
