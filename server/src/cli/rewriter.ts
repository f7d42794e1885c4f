// Giving a changed file back: printed, or in place, so that neither a signal nor another program's save loses anything.

import { stat } from "node:fs/promises";
import { encodeChunks, EncodingError, type Storage } from "#core/encoding";
import { writeAtomically } from "#core/node";
import { safe, safeLine } from "../host/safe-text.js";
import { Status, UsageError } from "./arguments.js";
import { STANDARD_INPUT, type Input } from "./inputs.js";
import { complain, print } from "./terminal.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** A whole file's text, in its own encoding. */
export async function printFile(chunks: Iterable<string>, storage: Storage): Promise<void> {
  if (process.stdout.isTTY) {
    // A terminal takes UTF-8 whatever the file's encoding, and must not take commands from it.
    for (const chunk of chunks) await print(safe(chunk.replace(/\r\n?/g, "\n")));
  } else {
    for (const bytes of encodeChunks(chunks, storage)) await print(bytes);
  }
}

/** A text that the file's encoding cannot hold is a finding in that file. Other errors pass on. */
export function complainOfEncoding({ file }: Input, error: unknown): Status {
  if (!(error instanceof EncodingError)) throw error;
  complain(safeLine(`${file}: error: ${error.message}`));
  return Status.Findings;
}

export function checkWritable(paths: readonly string[]): void {
  if (paths.length === 0 || paths.includes(STANDARD_INPUT))
    throw new UsageError("--write needs files, and cannot change standard input.");
}

export class Rewriter {
  private written = 0;
  private isWriting = false;
  private signal: NodeJS.Signals | undefined;

  /** From now on, a signal waits until the file that is being written is whole. */
  constructor() {
    for (const signal of SIGNALS) process.on(signal, this.interrupt);
  }

  async rewrite({ path, stats }: Input, chunks: Iterable<Uint8Array>): Promise<void> {
    this.isWriting = true;
    try {
      await writeAtomically(path, this.untilSignal(chunks), async () => {
        const now = await stat(path);
        if (
          (["ino", "size", "mtimeMs", "ctimeMs"] as const).some((key) => now[key] !== stats?.[key])
        ) {
          throw new Error("It changed while Xylem worked on it, and is left as it now is.");
        }
      });
      this.written++;
    } finally {
      this.isWriting = false;
      if (this.signal) this.end(this.signal);
    }
  }

  private *untilSignal(chunks: Iterable<Uint8Array>): Generator<Uint8Array> {
    for (const chunk of chunks) {
      if (this.signal) throw new Error("Interrupted.");
      yield chunk;
    }
  }

  private readonly interrupt = (signal: NodeJS.Signals): void => {
    this.signal = signal;
    if (!this.isWriting) this.end(signal);
  };

  /** By the same signal, so that a calling shell knows to stop too. */
  private end(signal: NodeJS.Signals): void {
    complain(`xylem: Interrupted. Files changed: ${this.written}. The others are as they were.`);
    process.off(signal, this.interrupt);
    process.kill(process.pid, signal);
  }
}
