// Which files in a folder are XML: by their ending, or else by their first bytes.

import { signatureOf } from "#core/encoding";

const setOf = (words: string): ReadonlySet<string> => new Set(words.trim().split(/\s+/));

/** These are XML whatever they hold, so that a file whose start is broken is still checked. */
export const XML_ENDINGS = setOf(`
  xml xml.dist xsd xsl xslt svg rng wsdl dtd ent xhtml xaml axaml entitlements resx resw xlf xliff
  tmx gir gpx kml rss atom rdf opml pom nuspec targets csproj vbproj fsproj vcxproj vcxproj.filters
  wixproj shproj sqlproj projitems pubxml slnx ruleset runsettings appxmanifest vsixmanifest wxs
  wxi wxl xib storyboard xcscheme xcworkspacedata xcprivacy stringsdict fxml iml jmx tld xjb dita
  ditamap ditaval dbk nxml fo opf ncx xpl xspec bpmn dmn launch xacro urdf srdf qrc glade csl
`);

/** Other formats have these too. The file is XML if it starts with markup. */
const SHARED_ENDINGS = setOf(`
  config ui plist props sch mod dist sample example manifest settings user proj project classpath
  cproject sdf world owl rels policy
`);

/** Programs and templates may start as XML does. The rest are only common, and not worth opening. */
const OTHER_ENDINGS = setOf(`
  html htm php phpt phtml inc erb j2 jinja jinja2 twig blade ftl vm jsp asp aspx cshtml hbs mustache
  ejs njk liquid tpl tmpl template tt mako in md rst log diff patch orig rej bak tmp snap
  js mjs cjs jsx tsx vue json css py pyc rb go rs c h cc cpp hpp cs java class jar kt swift sh yml
  yaml png jpg jpeg gif ico webp pdf zip gz woff woff2 ttf o so dll exe
`);

/** How many of a file's first bytes `looksLikeXml` wants. */
export const HEAD_BYTES = 512;

function endingsOf(name: string): [last: string, lastTwo: string] {
  const lower = name.toLowerCase();
  const dot = lower.lastIndexOf(".");
  const earlier = dot > 0 ? lower.lastIndexOf(".", dot - 1) : -1;
  const last = dot < 0 ? "" : lower.slice(dot + 1);
  return [last, earlier < 0 ? last : lower.slice(earlier + 1)];
}

/** Whether a file is XML, or `undefined` if its first bytes must tell. */
export function isXmlName(name: string): boolean | undefined {
  const [last, lastTwo] = endingsOf(name);
  if (XML_ENDINGS.has(last) || XML_ENDINGS.has(lastTwo)) return true;
  return OTHER_ENDINGS.has(last) || name.endsWith("~") ? false : undefined;
}

export function looksLikeXml(name: string, head: Uint8Array): boolean {
  const [last] = endingsOf(name);
  // Without its zeros, the start of UTF-16 reads as ASCII.
  const signature = signatureOf(head);
  const bytes = head.subarray(signature?.markLength).filter((byte) => !signature || byte !== 0);
  const start = String.fromCharCode(...bytes).trimStart();
  if (/^<\?xml\s/.test(start)) return true;
  if (SHARED_ENDINGS.has(last)) return /^<(?:!|\?(?!php|=)|[A-Za-z_])/.test(start);
  // TypeScript shares Qt's ending, and may start with a cast.
  return /^<(?:!DOCTYPE\s+(?!html)|TS\s+[a-z]+=|[\w:.-]+\s(?:[^<>]*\s)?xmlns[:=])/i.test(start);
}
