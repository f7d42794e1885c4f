import { LSPErrorCodes, ResponseError } from "vscode-languageserver";
import { comparableTexts } from "#core/compare";
import { handleOf, toObject } from "#core/dom";
import type { Store } from "#core/tree";
import type { Context } from "../host/feature.js";
import { readDocument } from "../host/read-document.js";
import { fileNameOf } from "../host/uris.js";

async function storeOf(context: Context, uri: string): Promise<Store> {
  const file = await readDocument(context, uri);
  if (
    file &&
    !file.isDtd &&
    !file.problems.some(({ structural, code }) => structural || code === "missing-root")
  )
    return file.store;
  const name = `${fileNameOf(uri)}${uri.startsWith("git:") ? " in the last commit" : ""}`;
  throw new ResponseError(
    LSPErrorCodes.RequestFailed,
    `${name} ${file ? "is not a well-formed document" : "cannot be read"}.`,
  );
}

export async function comparable(context: Context, uris: readonly string[]): Promise<string[]> {
  return comparableTexts(await Promise.all(uris.map((uri) => storeOf(context, uri))));
}

export async function asJson(context: Context, uri: string): Promise<string> {
  return `${JSON.stringify(toObject(handleOf(await storeOf(context, uri))), undefined, 2)}\n`;
}
