import type { Feature } from "../feature.js";
import type { AdvisedFeature } from "./advice.js";
import { closeTag } from "./close-tag.js";
import { completion } from "./completion/completion.js";
import { definition } from "./definition.js";
import { escaping } from "./escape.js";
import { folding } from "./folding.js";
import { highlight } from "./highlight.js";
import { hover } from "./hover.js";
import { linkedEditing } from "./linked-editing.js";
import { links } from "./links.js";
import { matchingTag } from "./matching-tag.js";
import { removeTags } from "./remove-tags.js";
import { rename } from "./rename.js";
import { schemaAdvisor } from "./schemas.js";
import { selectionRanges } from "./selection-ranges.js";
import { wrap } from "./wrap.js";

function withSchemas(feature: AdvisedFeature): Feature {
  return (context) => feature(context, schemaAdvisor(context));
}

export const EDITING_FEATURES: readonly Feature[] = [
  closeTag,
  linkedEditing,
  rename,
  highlight,
  matchingTag,
  folding,
  selectionRanges,
  withSchemas(completion),
  withSchemas(hover),
  withSchemas(definition),
  links,
  wrap,
  removeTags,
  escaping,
];
