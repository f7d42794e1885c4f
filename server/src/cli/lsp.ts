import { Status, UsageError, type Command } from "./arguments.js";

export const lsp: Command = {
  usage: "[--stdio]",
  summary: "Runs the language server on standard input and output, for any editor.",
  flags: {
    stdio: { help: "Accepted because many editors pass it." },
    clientProcessId: { value: "ID", help: "End when this process has ended." },
  },

  async run(args) {
    if (args.positionals.length > 0) throw new UsageError("The language server takes no files.");
    // The server's library chooses its transport from the process's arguments.
    if (!args.has("stdio")) process.argv.push("--stdio");
    await import("../main/node.js");
    return Status.Fine;
  },
};
