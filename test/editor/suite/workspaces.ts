import { EventEmitter, FileSystemError, FileType, languages, Uri, workspace } from "vscode";
import {
  formatUntil,
  openFile,
  outlineOf,
  show,
  underlined,
  untilEqual,
  withSettings,
} from "../harness/inside.js";

/** The three things that must work on any document, wherever it lies. */
async function checkServed(document) {
  (await show(document)).options = { insertSpaces: false, tabSize: 4 };
  await untilEqual(() => underlined(document), ["&nope;"]);
  await untilEqual(() => outlineOf(document), ["a", ["b"]]);
  await formatUntil(document, '<a>\n\t<b c="&nope;"/>\n</a>');
}

const TEXT = '<a><b c="&nope;"/></a>';

describe("an untitled document", () => {
  it("has problems, an outline and formatting", async () => {
    await checkServed(await workspace.openTextDocument({ language: "xml", content: TEXT }));
  });

  it("is served once its language becomes XML", async () => {
    const document = await workspace.openTextDocument({ language: "plaintext", content: TEXT });
    await checkServed(await languages.setTextDocumentLanguage(document, "xml"));
  });
});

describe("a virtual file system", () => {
  const files = {
    "/plain.xml": TEXT,
    "/typed.xml": '<!DOCTYPE a SYSTEM "rules/a.dtd"><a><stranger/></a>',
    "/rules/a.dtd": "<!ELEMENT a ANY>",
  };
  const readFile = (uri) => {
    if (!files[uri.path]) throw FileSystemError.FileNotFound(uri);
    return Buffer.from(files[uri.path]);
  };
  const refuse = (uri) => Promise.reject(FileSystemError.NoPermissions(uri));
  const open = (path) => workspace.openTextDocument(Uri.from({ scheme: "memory", path }));
  let registration;

  before(() => {
    registration = workspace.registerFileSystemProvider("memory", {
      onDidChangeFile: new EventEmitter().event,
      watch: () => ({ dispose() {} }),
      stat: (uri) => ({ type: FileType.File, ctime: 0, mtime: 0, size: readFile(uri).length }),
      readFile,
      readDirectory: () => [],
      createDirectory: refuse,
      writeFile: refuse,
      delete: refuse,
      rename: refuse,
    });
  });
  after(() => registration.dispose());

  it("has problems, an outline and formatting", async () => {
    await checkServed(await open("/plain.xml"));
  });

  it("gives the server a schema that is on no disk", async () => {
    const { document } = await show(await open("/typed.xml"));
    await untilEqual(() => underlined(document), ["stranger"]);
  });
});

describe("a workspace of several folders", () => {
  it("formats each folder by its own settings", async () => {
    const formatIn = async (root, expected) =>
      formatUntil((await openFile("a.xml", "<a  b='1'/>", { root })).document, expected);
    const steps = async () => {
      await formatIn(1, '<a b="1"/>');
      await formatIn(0, "<a b='1'/>");
    };
    await withSettings(
      { "xylem.format.quotes": "double" },
      steps,
      workspace.workspaceFolders[1].uri,
    );
  });
});

describe("a file with an unusual name", () => {
  it("is served, and finds the schema beside it", async () => {
    const others = { "règles 100%.dtd": "<!ELEMENT a ANY>" };
    const text = '<!DOCTYPE a SYSTEM "règles%20100%25.dtd"><a><stranger/></a>';
    const { document } = await openFile("a #1 & 木.xml", text, { others });
    await untilEqual(() => underlined(document), ["stranger"]);
  });
});
