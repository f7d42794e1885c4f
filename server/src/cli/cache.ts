import { safeLine } from "../host/safe-text.js";
import { Fetcher } from "../schemas/consent.js";
import { DownloadCache } from "../schemas/downloads/cache.js";
import { Status, UsageError, type Command } from "./arguments.js";
import { clearProgress, complain, print, showProgress } from "./terminal.js";

export const cache: Command = {
  usage: "[--refresh | --clear]",
  summary: "Lists the downloaded schemas.",
  flags: {
    refresh: { help: "Download them all again. One that fails stays as it is." },
    clear: { help: "Remove them all." },
  },

  async run(args) {
    if (args.positionals.length > 0 || (args.has("refresh") && args.has("clear")))
      throw new UsageError("Give --refresh, --clear or nothing.");
    const downloads = new DownloadCache();
    const fetcher = new Fetcher(downloads);
    if (args.has("clear")) await downloads.clear();
    if (args.has("refresh"))
      await fetcher.refresh(undefined, (url) => showProgress(() => `Downloading ${url}`));
    clearProgress();
    await print((await downloads.urls()).map((url) => `${safeLine(url)}\n`).join(""));
    const failures = Object.entries(fetcher.failures);
    for (const [url, message] of failures) complain(safeLine(`xylem: ${url}: ${message}`));
    return failures.length > 0 ? Status.Trouble : Status.Fine;
  },
};
