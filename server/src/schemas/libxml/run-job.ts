// Runs in the worker. Whatever libxml2 allocates here is freed here, or when the cache drops it.

// First, because it has to run before libxml2 loads.
import "./printed.js";
import { closeBuffer, openBuffer, ParseOption, readBuffer } from "libxml2-wasm";
import * as libxml from "libxml2-wasm/lib/libxml2.mjs";
import {
  DOCUMENT_ADDRESS,
  dtdAddress,
  schemaAddress,
  type Finding,
  type JobSchema,
  type ValidationJob,
  type Verdict,
} from "../job.js";
import { Recent } from "../recent.js";
import { collecting, withSlots, type Reported } from "./reports.js";

type Pointer = number;

const SCHEMAS_KEPT = 8;
/** libxml2's parser, which is what validates against a DTD, reports no more than this. */
const PARSER_ERROR_LIMIT = 100;
const OPTIONS =
  ParseOption.XML_PARSE_NOENT |
  ParseOption.XML_PARSE_NONET |
  ParseOption.XML_PARSE_HUGE |
  ParseOption.XML_PARSE_BIG_LINES |
  ParseOption.XML_PARSE_IGNORE_ENC;

const ENGINES = {
  xsd: {
    newCompiler: libxml.xmlSchemaNewDocParserCtxt,
    hearCompiler: libxml.xmlSchemaSetParserStructuredErrors,
    compile: libxml.xmlSchemaParse,
    freeCompiler: libxml.xmlSchemaFreeParserCtxt,
    newValidator: libxml.xmlSchemaNewValidCtxt,
    hearValidator: libxml.xmlSchemaSetValidStructuredErrors,
    validate: libxml.xmlSchemaValidateDoc,
    freeValidator: libxml.xmlSchemaFreeValidCtxt,
    freeSchema: libxml.xmlSchemaFree,
  },
  rng: {
    newCompiler: libxml.xmlRelaxNGNewDocParserCtxt,
    hearCompiler: libxml.xmlRelaxNGSetParserStructuredErrors,
    compile: libxml.xmlRelaxNGParse,
    freeCompiler: libxml.xmlRelaxNGFreeParserCtxt,
    newValidator: libxml.xmlRelaxNGNewValidCtxt,
    hearValidator: libxml.xmlRelaxNGSetValidStructuredErrors,
    validate: libxml.xmlRelaxNGValidateDoc,
    freeValidator: libxml.xmlRelaxNGFreeValidCtxt,
    freeSchema: libxml.xmlRelaxNGFree,
  },
};

interface Compiled {
  readonly engine: (typeof ENGINES)["xsd"];
  /** The schema points into the tree that it was compiled from. */
  readonly source: Pointer;
  readonly schema: Pointer;
  readonly fault?: Finding;
}

const compiled = new Recent<number, Compiled>(SCHEMAS_KEPT, ({ engine, schema, source }) => {
  if (schema !== 0) engine.freeSchema(schema);
  libxml.xmlFreeDoc(source);
});

let offered = new Map<string, string>();

// It claims every address, so that nothing else in libxml2 gets a turn.
libxml.xmlRegisterInputProvider({
  match: () => true,
  open: (address) => openBuffer(new TextEncoder().encode(offered.get(address) ?? "")),
  read: readBuffer,
  close: (handle) => (closeBuffer(handle), true),
});

function offer(texts: readonly string[], addressOf: (index: number) => string): void {
  offered = new Map(texts.map((text, index) => [addressOf(index), text]));
}

function parse(text: string, address: string, options: number): [Pointer, Reported[]] {
  return collecting(PARSER_ERROR_LIMIT, (handler) => {
    const parser = libxml.xmlNewParserCtxt();
    libxml.xmlCtxtSetErrorHandler(parser, handler, 0);
    const bytes = new TextEncoder().encode(text);
    const document = libxml.xmlReadMemory(parser, bytes, address, null, OPTIONS | options);
    libxml.xmlFreeParserCtxt(parser);
    return document;
  });
}

function compile({ kind, files }: JobSchema): Compiled {
  const engine = ENGINES[kind];
  const unexplained = { message: "libxml2 cannot compile it", line: 1 };
  offer(files, schemaAddress);
  const [source, unread] = parse(files[0], schemaAddress(0), 0);
  if (source === 0) return { engine, source, schema: 0, fault: unread[0] ?? unexplained };
  const [schema, faults] = collecting(1, (handler) => {
    const compiler = engine.newCompiler(source);
    engine.hearCompiler(compiler, handler, 0);
    const result = engine.compile(compiler);
    engine.freeCompiler(compiler);
    return result;
  });
  return { engine, source, schema, fault: schema === 0 ? (faults[0] ?? unexplained) : undefined };
}

function withDocument(
  job: ValidationJob,
  options: number,
  judge: (document: Pointer, reports: Reported[]) => Verdict,
): Verdict {
  offer(job.dtdFiles, dtdAddress);
  const all = options | ParseOption.XML_PARSE_DTDLOAD;
  const [document, reports] = parse(job.text, DOCUMENT_ADDRESS, all);
  if (document === 0) {
    const fatal = reports.find((report) => report.isFatal);
    if (fatal?.address && fatal.address !== DOCUMENT_ADDRESS) return { fault: fatal, findings: [] };
    return { refusal: fatal?.message ?? "it ran out of memory", findings: [] };
  }
  try {
    return judge(document, reports);
  } finally {
    libxml.xmlFreeDoc(document);
  }
}

function againstDtd(job: ValidationJob): Verdict {
  return withDocument(job, ParseOption.XML_PARSE_DTDVALID, (document, reports) => {
    const relevant = reports.filter(({ message }) => !/^xmlns\S*: /.test(message));
    const isFault = ({ anchor, message }: Reported): boolean =>
      anchor === 0 &&
      !/^(Entity '|standalone|ENTIT(Y|IES) attribute|IDREFS? attribute)/.test(message);
    const findings = relevant.filter((report) => !isFault(report));
    return {
      fault: relevant.find(isFault),
      findings: withSlots(findings.slice(0, job.maxErrors), document),
      isCut: reports.length >= PARSER_ERROR_LIMIT || findings.length > job.maxErrors,
    };
  });
}

function againstSchema(job: ValidationJob, wanted: JobSchema): Verdict {
  let known = compiled.get(wanted.id);
  if (!known) compiled.set(wanted.id, (known = compile(wanted)));
  const { engine, schema, fault } = known;
  if (fault) return { fault, findings: [] };
  return withDocument(job, 0, (document, parserReports) => {
    const [status, reports] = collecting(job.maxErrors + 1, (handler) => {
      const validator = engine.newValidator(schema);
      engine.hearValidator(validator, handler, 0);
      const result = engine.validate(validator, document);
      engine.freeValidator(validator);
      return result;
    });
    if (status === 0) return { findings: [] };
    if (reports.length === 0) return { refusal: "it gave no reason", findings: [] };
    const repeatedIds = parserReports.filter(({ message }) => message.startsWith("ID "));
    return {
      findings: withSlots([...repeatedIds, ...reports.slice(0, job.maxErrors)], document),
      isCut: reports.length > job.maxErrors,
    };
  });
}

export function runJob(job: ValidationJob): Verdict {
  return job.schema ? againstSchema(job, job.schema) : againstDtd(job);
}
