import { randomBytes } from "node:crypto";
import { constants, createReadStream, type Stats } from "node:fs";
import * as fs from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";

export type Chunks = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

const PERMISSION_BITS = 0o7777;
const WRITE_BITS = 0o222;
/** The errors of a folder that takes no new file, and of a file that is a mount point. */
const CANNOT_REPLACE = ["EACCES", "EPERM", "EROFS", "EBUSY"];

/**
 * Writes a file so that a failure, in `chunks` too, leaves the old content. The file keeps its
 * mode, its owner where that is allowed, and its symbolic and hard links. A read-only file is refused.
 * `lastCheck` runs when the new content is ready, and calls the change off by throwing.
 */
export async function writeAtomically(
  name: string | Uint8Array,
  chunks: Chunks,
  lastCheck?: () => Promise<void>,
): Promise<void> {
  const path = Buffer.from(name);
  const old = await fs.stat(path).catch(tolerate(["ENOENT"]));
  // A pipe or a device has no content to lose, and must not be replaced by a file.
  if (old && !old.isFile()) return fs.writeFile(path, chunks);
  const target = await followLinks(path);
  if (old) await fs.access(target, constants.W_OK);
  // The system lets root write anything.
  if (old && (old.mode & WRITE_BITS) === 0) {
    throw Object.assign(new Error(`${String(target)} is read-only.`), { code: "EACCES" });
  }

  const folder = onBytes(dirname, target);
  const canWriteBeside = await succeeds(fs.access(folder, constants.W_OK), old);
  const draftName = Buffer.from(`.xylem-${randomBytes(6).toString("hex")}.tmp`);
  const draft = onBytes(join, canWriteBeside ? folder : Buffer.from(tmpdir()), draftName);
  try {
    await writeDraft(draft, chunks, old);
    await lastCheck?.();
    // Renaming would leave the other names of a hard link with the old content.
    const canRename = canWriteBeside && (old?.nlink ?? 1) === 1;
    if (canRename && (await succeeds(fs.rename(draft, target), old))) return;
  } catch (error) {
    await fs.rm(draft, { force: true });
    throw error;
  }
  await overwrite(target, draft);
}

/** Runs a function of `node:path` on names that need not be UTF-8. */
function onBytes(operation: (...paths: string[]) => string, ...paths: Buffer[]): Buffer {
  return Buffer.from(operation(...paths.map((path) => path.toString("latin1"))), "latin1");
}

function tolerate(codes: readonly string[]): (error: NodeJS.ErrnoException) => undefined {
  return (error) => {
    if (!codes.includes(error.code ?? "")) throw error;
    return undefined;
  };
}

/** Whether a step towards replacing the file worked. It may fail if there is a file to overwrite. */
async function succeeds(step: Promise<void>, old: Stats | undefined): Promise<boolean> {
  return (await step.then(() => true, tolerate(old ? CANNOT_REPLACE : []))) ?? false;
}

/** Like `realpath`, but the file at the end of the links need not exist yet. */
async function followLinks(path: Buffer): Promise<Buffer> {
  const real = await fs.realpath(path, "buffer").catch(tolerate(["ENOENT"]));
  if (real !== undefined) return real;
  const link = await fs.readlink(path, "buffer").catch(tolerate(["ENOENT", "EINVAL"]));
  if (link === undefined) return path;
  return followLinks(onBytes(resolve, await fs.realpath(onBytes(dirname, path), "buffer"), link));
}

async function writeDraft(draft: Buffer, chunks: Chunks, old: Stats | undefined): Promise<void> {
  // Private until it has the old file's mode, so that a secret is never readable by others.
  const file = await fs.open(draft, "wx", old ? 0o600 : 0o666);
  try {
    await fs.writeFile(file, chunks);
    if (old) {
      const notAllowed = tolerate(["EPERM", "EINVAL", "ENOTSUP", "ENOSYS"]);
      // One call each, as a user who may not give the file away may still keep its group.
      await file.chown(-1, old.gid).catch(notAllowed);
      await file.chown(old.uid, -1).catch(notAllowed);
      await file.chmod(old.mode & PERMISSION_BITS).catch(notAllowed);
    }
    await file.sync();
  } finally {
    await file.close();
  }
}

/** Copies the complete draft into the file itself. The draft stays until that has worked. */
async function overwrite(target: Buffer, draft: Buffer): Promise<void> {
  try {
    const file = await fs.open(target, "r+");
    try {
      await fs.writeFile(file, createReadStream(draft));
      await file.truncate((await fs.stat(draft)).size);
      await file.sync();
    } finally {
      await file.close();
    }
  } catch (cause) {
    const reason = (cause as Error).message;
    throw new Error(
      `${String(target)} could not be written (${reason}). Its new content is in ${String(draft)}.`,
      {
        cause,
      },
    );
  }
  await fs.rm(draft);
}
