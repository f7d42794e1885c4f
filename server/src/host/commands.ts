import type { Connection, ExecuteCommandOptions } from "vscode-languageserver";

type Run = (...args: unknown[]) => unknown;

/** The commands of all features. A connection takes only one handler for them. */
export class Commands {
  private readonly known = new Map<string, Run>();

  constructor(connection: Connection) {
    connection.onExecuteCommand(async ({ command, arguments: args = [] }) => {
      await this.known.get(command)?.(...(args as unknown[]));
      return null;
    });
  }

  register(command: string, run: Run): void {
    this.known.set(command, run);
  }

  get capability(): ExecuteCommandOptions | undefined {
    return this.known.size > 0 ? { commands: [...this.known.keys()] } : undefined;
  }
}
