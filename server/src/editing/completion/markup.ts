import { CompletionItemKind } from "vscode-languageserver";
import { firstChildOfKind, Flag, Id, Kind, type NodeId, type Span, type Store } from "#core/tree";
import { elementToClose, isUnclosed } from "../open-elements.js";
import type { Proposal } from "./proposal.js";

/** The declaration, a comment and CDATA, where each may stand. `span` starts at the `<`. */
export function markupProposals(store: Store, parent: NodeId, span: Span): Proposal[] {
  const proposal = (label: string, opener: string, detail: string, snippet: string): Proposal => ({
    label,
    kind: CompletionItemKind.Snippet,
    snippet,
    // Without the opener's last character, and so that `<cdata` and `<comment` find them too.
    filter: opener.slice(0, -1) + detail.split(" ")[0],
    detail,
    span,
  });
  const proposals = [proposal("<!-- -->", "<!--", "Comment", "<!-- $0 -->")];
  if (parent !== Id.Document)
    proposals.push(proposal("<![CDATA[ ]]>", "<![CDATA[", "CDATA section", "<![CDATA[$0]]>"));
  const declaration =
    span.start === 0 ? firstChildOfKind(store, Id.Document, Kind.Declaration) : Id.None;
  if (span.start === 0 && (declaration === Id.None || store.has(declaration, Flag.Broken))) {
    proposals.unshift(
      proposal("<?xml ?>", "<?xml ", "XML declaration", '<?xml version="1.0" encoding="UTF-8"?>'),
    );
  }
  return proposals;
}

function endTagProposal(store: Store, element: NodeId, span: Span): Proposal {
  const tag = `</${store.name(element)}>`;
  return {
    label: tag,
    kind: CompletionItemKind.Property,
    snippet: tag,
    filter: tag.slice(0, -1),
    span,
  };
}

/** The rest of an end tag that has begun. `span` starts at its `</`. */
export function endTagProposals(store: Store, span: Span): Proposal[] {
  const element = elementToClose(store, span.start);
  return element === Id.None ? [] : [endTagProposal(store, element, span)];
}

/** The end tag that is missing here, if any. */
export function missingEndTagProposals(store: Store, parent: NodeId, span: Span): Proposal[] {
  const isOpen = parent !== Id.Document && isUnclosed(store, parent);
  return isOpen ? [endTagProposal(store, parent, span)] : [];
}
