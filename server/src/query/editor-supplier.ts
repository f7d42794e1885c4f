import type { Context } from "../host/feature.js";
import { limitsOf } from "../host/limits.js";
import type { Section } from "../host/section.js";
import { editorAccess, taskFor } from "../schemas/in-editor.js";
import { Supplier } from "./supplier.js";

export function supplierFor(context: Context, uri: string, settings: Section): Supplier {
  const { base: home, catalogs } = taskFor(context, { uri, settings });
  const maxBytes = limitsOf(settings).fileBytes;
  return new Supplier({
    access: editorAccess(context),
    disk: context.platform.disk,
    home,
    catalogs,
    maxBytes,
  });
}
