// Where the schemas of well-known vocabularies are, for a document that gives no URL. Only
// addresses stand here. A vocabulary whose valid files would get errors, such as one that is
// extended by plug-ins or has no namespace to know it by, has no row.

import type { Request } from "#core/schema";

/** `$1` and so on stand for the groups of the pattern. */
type Row = readonly [pattern: RegExp, address: string];

const MAVEN = "https://maven.apache.org/xsd";
const JATS = "https://jats.nlm.nih.gov";
/** OASIS's own copy is a zip file. */
const DITA =
  "https://raw.githubusercontent.com/dita-ot/dita-ot/fbc8fea66cbce13d3f69212ed32cefeb32da1cc2/src/main/plugins/org.oasis-open.dita.v1_3/dtd";

/** Matched against "namespace root version". The last two are only there if no schema is named. */
const BY_NAMESPACE: readonly Row[] = [
  [/^http:\/\/maven\.apache\.org\/POM\/4\.0\.0 /, `${MAVEN}/maven-4.0.0.xsd`],
  [/^http:\/\/maven\.apache\.org\/SETTINGS\/(1\.[0-2]\.0) /, `${MAVEN}/settings-$1.xsd`],
  [/^http:\/\/maven\.apache\.org\/ASSEMBLY\/(2\.[0-2]\.0|2\.1\.1) /, `${MAVEN}/assembly-$1.xsd`],
  [/^http:\/\/maven\.apache\.org\/TOOLCHAINS\/1\.1\.0 /, `${MAVEN}/toolchains-1.1.0.xsd`],
  [/^http:\/\/maven\.apache\.org\/EXTENSIONS\/(1\.[01]\.0) /, `${MAVEN}/core-extensions-$1.xsd`],
  [
    /^http:\/\/www\.springframework\.org\/schema\/(beans|context|aop|tx|util|mvc|jee|jdbc|task|cache) /,
    "https://www.springframework.org/schema/$1/spring-$1.xsd",
  ],
  [
    /^http:\/\/www\.liquibase\.org\/xml\/ns\/dbchangelog /,
    "https://www.liquibase.org/xml/ns/dbchangelog/dbchangelog-latest.xsd",
  ],
  [
    /^http:\/\/docbook\.org\/ns\/docbook \S+ (5\.[01])$/,
    "https://docbook.org/xml/$1/rng/docbookxi.rng",
  ],
  [
    /^http:\/\/www\.tei-c\.org\/ns\/1\.0 (?:TEI|teiCorpus) /,
    "https://tei-c.org/release/xml/tei/custom/schema/relaxng/tei_all.rng",
  ],
  [
    /^urn:oasis:names:tc:xliff:document:2\.0 /,
    "https://docs.oasis-open.org/xliff/xliff-core/v2.0/os/schemas/xliff_core_2.0.xsd",
  ],
  [
    /^http:\/\/www\.sitemaps\.org\/schemas\/sitemap\/0\.9 urlset /,
    "https://www.sitemaps.org/schemas/sitemap/0.9/sitemap.xsd",
  ],
  [
    /^http:\/\/www\.sitemaps\.org\/schemas\/sitemap\/0\.9 sitemapindex /,
    "https://www.sitemaps.org/schemas/sitemap/0.9/siteindex.xsd",
  ],
  [
    /^http:\/\/www\.topografix\.com\/GPX\/1\/([01]) /,
    "https://www.topografix.com/GPX/1/$1/gpx.xsd",
  ],
];

/** Matched against "public-id|file name". */
const BY_PUBLIC_ID: readonly Row[] = [
  [/^-\/\/mybatis\.org\/\/DTD Mapper 3\.0\/\//, "https://mybatis.org/dtd/mybatis-3-mapper.dtd"],
  [/^-\/\/mybatis\.org\/\/DTD Config 3\.0\/\//, "https://mybatis.org/dtd/mybatis-3-config.dtd"],
  [/^-\/\/OASIS\/\/DTD DocBook XML V(4\.[2-5])\/\//, "https://docbook.org/xml/$1/docbookx.dtd"],
  ...Object.entries({
    Topic: "technicalContent/dtd/topic",
    Concept: "technicalContent/dtd/concept",
    Task: "technicalContent/dtd/task",
    "General Task": "technicalContent/dtd/generalTask",
    Reference: "technicalContent/dtd/reference",
    Troubleshooting: "technicalContent/dtd/troubleshooting",
    Glossary: "technicalContent/dtd/glossary",
    "Glossary Entry": "technicalContent/dtd/glossentry",
    "Glossary Group": "technicalContent/dtd/glossgroup",
    Composite: "technicalContent/dtd/ditabase",
    Map: "technicalContent/dtd/map",
    BookMap: "bookmap/dtd/bookmap",
    "Subject Scheme Map": "subjectScheme/dtd/subjectScheme",
  }).map(([name, path]): Row => [
    new RegExp(`^-//OASIS//DTD DITA (?:1\\.[3x] )?${name}//`),
    `${DITA}/${path}.dtd`,
  ]),
  ...Object.entries({
    archivearticle: "archiving",
    journalpublishing: "publishing",
    articleauthoring: "articleauthoring",
  }).map(([file, folder]): Row => [
    new RegExp(`^-//NLM//DTD JATS .* v(1\\.\\d) \\d{8}//EN\\|(JATS-${file}[\\w-]*\\.dtd)$`),
    `${JATS}/${folder}/$1/$2`,
  ]),
];

function addressIn(rows: readonly Row[], key: string): string | undefined {
  for (const [pattern, address] of rows) {
    const match = pattern.exec(key);
    if (match) return address.replace(/\$(\d)/g, (_, group: string) => match[Number(group)]);
  }
  return undefined;
}

export function wellKnownAddress({
  namespace,
  root,
  publicId,
  location = "",
}: Request): string | undefined {
  if (publicId !== undefined)
    return addressIn(
      BY_PUBLIC_ID,
      `${publicId.trim().replace(/\s+/g, " ")}|${location.replace(/.*[/\\]/s, "")}`,
    );
  return namespace
    ? addressIn(BY_NAMESPACE, `${namespace} ${root?.name ?? ""} ${root?.version ?? ""}`)
    : undefined;
}
