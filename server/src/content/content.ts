// "Compare Content With…" and "Convert to JSON". The work loads when first needed.

import { COMPARE_REQUEST, JSON_REQUEST, type ContentParams } from "#core/protocol";
import type { Feature } from "../host/feature.js";

export const content: Feature = (context) => {
  const { connection } = context;
  connection.onRequest(COMPARE_REQUEST, async ({ uris }: ContentParams) =>
    (await import("./renderings.js")).comparable(context, uris),
  );
  connection.onRequest(JSON_REQUEST, async ({ uris }: ContentParams) =>
    (await import("./renderings.js")).asJson(context, uris[0]),
  );
  return {};
};
