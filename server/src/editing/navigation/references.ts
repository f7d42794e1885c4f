import type { AdvisedFeature } from "../../schemas/advice/advisor.js";

export const references: AdvisedFeature = ({ connection, documents }, advisor) => {
  connection.onReferences(
    documents.handler(async (document, { position, context }) => {
      const advice = await advisor(document);
      const symbol = document.isCurrent
        ? advice?.symbolAt?.(document.offsetAt(position))
        : undefined;
      const mentions = symbol?.mentions.filter(
        ({ isDeclaration }) => context.includeDeclaration || !isDeclaration,
      );
      return mentions?.map(({ uri, range }) => ({ uri, range })) ?? null;
    }),
  );
  return { referencesProvider: true };
};
