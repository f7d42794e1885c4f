import { advisorFor } from "../authoring/authoring.js";
import type { Feature } from "../host/feature.js";
import type { AdvisedFeature } from "../schemas/advice/advisor.js";
import { completion } from "./completion/completion.js";
import { escaping } from "./escape.js";
import { definition } from "./navigation/definition.js";
import { folding } from "./navigation/folding.js";
import { highlight } from "./navigation/highlight.js";
import { hover } from "./navigation/hover.js";
import { links } from "./navigation/links.js";
import { matchingTag } from "./navigation/matching-tag.js";
import { references } from "./navigation/references.js";
import { selectionRanges } from "./navigation/selection-ranges.js";
import { linkedEditing } from "./tags/linked-editing.js";
import { removeTags } from "./tags/remove-tags.js";
import { rename } from "./tags/rename.js";
import { toggleComment } from "./tags/toggle-comment.js";
import { wrap } from "./tags/wrap.js";
import { typing } from "./typing/typing.js";

function withSchemas(feature: AdvisedFeature): Feature {
  return (context) => feature(context, advisorFor(context));
}

export const EDITING_FEATURES: readonly Feature[] = [
  typing,
  linkedEditing,
  withSchemas(rename),
  highlight,
  matchingTag,
  folding,
  selectionRanges,
  withSchemas(completion),
  withSchemas(hover),
  withSchemas(definition),
  withSchemas(references),
  links,
  wrap,
  removeTags,
  toggleComment,
  escaping,
];
