import { randomBytes } from "node:crypto";
import { constants, createReadStream, type Stats } from "node:fs";
import * as fs from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";

export type Chunks = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

const PERMISSION_BITS = 0o7777;
/** The errors of a folder that takes no new file, and of a file that is a mount point. */
const CANNOT_REPLACE = ["EACCES", "EPERM", "EROFS", "EBUSY"];

/**
 * Writes a file so that a failure, in `chunks` too, leaves the old content. The file keeps its
 * mode, its owner where that is allowed, and its symbolic and hard links. A read-only file is refused.
 */
export async function writeAtomically(path: string, chunks: Chunks): Promise<void> {
  const old = await fs.stat(path).catch(tolerate(["ENOENT"]));
  // A pipe or a device has no content to lose, and must not be replaced by a file.
  if (old && !old.isFile()) return fs.writeFile(path, chunks);
  const target = await followLinks(path);
  if (old) await fs.access(target, constants.W_OK);

  const canWriteBeside = await succeeds(fs.access(dirname(target), constants.W_OK), old);
  const draft = join(
    canWriteBeside ? dirname(target) : tmpdir(),
    `.xylem-${randomBytes(6).toString("hex")}.tmp`,
  );
  try {
    await writeDraft(draft, chunks, old);
    // Renaming would leave the other names of a hard link with the old content.
    const canRename = canWriteBeside && (old?.nlink ?? 1) === 1;
    if (canRename && (await succeeds(fs.rename(draft, target), old))) return;
  } catch (error) {
    await fs.rm(draft, { force: true });
    throw error;
  }
  await overwrite(target, draft);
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
async function followLinks(path: string): Promise<string> {
  const real = await fs.realpath(path).catch(tolerate(["ENOENT"]));
  if (real !== undefined) return real;
  const link = await fs.readlink(path).catch(tolerate(["ENOENT", "EINVAL"]));
  return link === undefined ? path : followLinks(resolve(await fs.realpath(dirname(path)), link));
}

async function writeDraft(draft: string, chunks: Chunks, old: Stats | undefined): Promise<void> {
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
async function overwrite(target: string, draft: string): Promise<void> {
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
    throw new Error(`${target} could not be written (${reason}). Its new content is in ${draft}.`, {
      cause,
    });
  }
  await fs.rm(draft);
}
