// Formats a file from disk into a new one, for files that are too large to reach an extension.

import { LSPErrorCodes, ResponseError, type CancellationToken } from "vscode-languageserver";
import {
  FORMAT_FILE_PROGRESS,
  FORMAT_FILE_REQUEST,
  type FormatFileParams,
  type FormatFileResult,
} from "#core/protocol";
import type { Feature } from "../host/feature.js";
import { JobRunner, JobStopped } from "../host/job-runner.js";
import { editorStyle } from "./editor-style.js";
import type { FormatJob } from "./worker.js";

export const formatFile: Feature = (context) => {
  const { connection, platform } = context;

  async function answer(
    { uri, options, minify }: FormatFileParams,
    token: CancellationToken,
  ): Promise<FormatFileResult> {
    const { disk } = platform;
    if (!disk || !uri.startsWith("file:"))
      throw new Error("Only a file on disk can be formatted into a new one.");
    const { style, limits, fault } = await editorStyle(context, uri, options);
    if (fault) throw new Error(fault);
    const job = { uri, indent: minify ? -1 : 0, style, limits };
    const onProgress = (share: number): void =>
      void connection.sendNotification(FORMAT_FILE_PROGRESS, { uri, share });
    // A worker of its own keeps the server answering, and gives all its memory back at the end.
    const runner = new JobRunner<FormatJob, null>(platform, "format");
    try {
      const fill = (draft: string): Promise<null> =>
        runner.run({ ...job, draft }, { token, onProgress });
      return { uri: await disk.createBeside(uri, minify ? "minified" : "formatted", fill) };
    } finally {
      runner.stop();
    }
  }

  connection.onRequest(FORMAT_FILE_REQUEST, (params: FormatFileParams, token: CancellationToken) =>
    answer(params, token).catch((error: Error) => {
      const code =
        error instanceof JobStopped ? LSPErrorCodes.RequestCancelled : LSPErrorCodes.RequestFailed;
      throw new ResponseError(code, error.message);
    }),
  );
  return {};
};
