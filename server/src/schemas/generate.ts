// "Generate Schema".

import type { GenerateSchemaParams, GenerateSchemaResult } from "#core/protocol";
import { Samples, Undescribable, writeSchema } from "#core/schema";
import { isWholeDocument } from "#core/schema/references";
import type { Context } from "../host/feature.js";
import type { ParsedFile } from "../host/parse-file.js";
import { readDocument } from "../host/read-document.js";
import { fileNameOf } from "../host/uris.js";

/** Why a file is not taken as a sample, if it is not. */
export function addSample(
  samples: Samples,
  { store, problems, isDtd }: ParsedFile,
): string | undefined {
  if (isDtd || !isWholeDocument(store)) return "It is not a document.";
  if (problems.length > 0) return "It is not well-formed.";
  try {
    return void samples.add(store);
  } catch (error) {
    if (error instanceof Undescribable) return error.message;
    throw error;
  }
}

export async function generateSchema(
  context: Context,
  { uris }: GenerateSchemaParams,
): Promise<GenerateSchemaResult> {
  const samples = new Samples();
  for (const uri of uris) {
    const file = await readDocument(context, uri);
    const refusal = file ? addSample(samples, file) : "It cannot be read.";
    if (refusal) return { refusal: uris.length > 1 ? `${fileNameOf(uri)}: ${refusal}` : refusal };
  }
  return { text: writeSchema(samples) };
}
