import type { Context } from "./feature.js";
import { limitsOf } from "./limits.js";
import { parseBytes, type ParsedFile } from "./parse-file.js";

/** As it is in the editor, or else in its file. */
export async function readDocument(
  { documents, workspace, settings }: Context,
  uri: string,
): Promise<ParsedFile | undefined> {
  const limits = limitsOf(await settings.of(uri));
  const fromFile = (): Promise<ParsedFile | undefined> =>
    workspace.readFile(uri, limits.fileBytes).then(
      (bytes) => parseBytes(uri, bytes, limits),
      () => undefined,
    );
  return (await documents.get(uri)) ?? fromFile();
}
