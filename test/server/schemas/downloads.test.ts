import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isPublicAddress } from "../../../server/src/schemas/downloads/addresses.js";
import { DownloadCache } from "../../../server/src/schemas/downloads/cache.js";
import { fetchFile, LIMITS, objectionTo } from "../../../server/src/schemas/downloads/http.js";
import { CLI } from "../../support/cli.js";
import { redirect, serve } from "../../support/http.js";
import { TestServer } from "../../support/server.js";
import { useFolders, xsd, XSI } from "./support.js";

const INT = xsd('<xs:element name="a" type="xs:int"/>');
const including = (location) => xsd(`<xs:include schemaLocation="${location}"/>`);
const plain = (location) => `<a ${XSI} xsi:noNamespaceSchemaLocation="${location}">x</a>`;

describe("the rules on addresses", () => {
  it("tell public from private", () => {
    const others =
      "0.0.0.0 10.1.2.3 100.64.0.1 127.0.0.1 169.254.1.1 172.31.0.1 192.168.0.1 255.255.255.255 :: ::1 fe80::1%eth0 fd00::1 ::ffff:10.0.0.1 64:ff9b::7f00:1 2002:7f00:1::";
    assert.deepEqual(others.split(" ").filter(isPublicAddress), []);
    const open = ["8.8.8.8", "172.32.0.1", "2606:4700::1", "::ffff:8.8.8.8"];
    assert.deepEqual(open.filter(isPublicAddress), open);
  });

  it("want consent for the very host that has a private address", () => {
    const url = new URL("https://inside.invalid/a.xsd");
    const objects = (addresses, hosts) =>
      objectionTo(url, addresses, { hosts, isAnyPublic: true }) !== undefined;
    assert.equal(objects(["8.8.8.8"], []), false);
    assert.equal(objects(["8.8.8.8", "10.0.0.1"], ["other.invalid"]), true);
    assert.equal(objects(["10.0.0.1"], ["inside.invalid:8443"]), true);
    assert.equal(objects(["10.0.0.1"], ["inside.invalid"]), false);
  });
});

describe("downloads", () => {
  const folderWith = useFolders();
  const environment = process.env;
  let routes, site, other, folder, server;

  beforeEach(async () => {
    routes = { "/a.xsd": INT };
    [site, other] = [await serve(routes), await serve({ "/a.xsd": INT })];
    folder = folderWith();
    const kept = Object.entries(environment).filter(([name]) => !/proxy/i.test(name));
    process.env = { ...Object.fromEntries(kept), XYLEM_CACHE: folder.path("cache") };
  });
  afterEach(() => {
    process.env = environment;
    for (const each of [site, other]) each.close();
    server?.stop();
    server = undefined;
  });

  const xylem = (...args) =>
    new Promise((resolve) =>
      execFile(
        process.execPath,
        [CLI, ...args],
        { cwd: folder.path(""), env: process.env },
        (error, out, err) => resolve({ status: error?.code ?? 0, out, err }),
      ),
    );
  const check = (text, ...flags) => {
    folder.write("d.xml", text);
    return xylem("check", ...flags, "d.xml");
  };
  const allowed = (path) => check(plain(site.url(path)), "--download-from", site.host);

  it("need consent, and for a private host its name", async () => {
    assert.match((await check(plain(site.url("/a.xsd")))).out, /--download.*schema-missing/);
    assert.match((await check(plain(site.url("/a.xsd")), "--download")).out, /private address/);
    assert.deepEqual(site.asked, []);
  });

  it("follow redirects and includes, and then serve offline", async () => {
    Object.assign(routes, {
      "/old": redirect("/v2/top.xsd"),
      "/v2/top.xsd": including("part.xsd"),
      "/v2/part.xsd": INT,
    });
    assert.match((await allowed("/old")).out, /invalid-value/);
    site.close();
    assert.match((await check(plain(site.url("/old")))).out, /invalid-value/);
    assert.equal((await xylem("cache", "--refresh")).status, 2);
    assert.equal((await xylem("cache")).out, `${site.url("/old")}\n${site.url("/v2/part.xsd")}\n`);
    assert.equal((await xylem("cache", "--clear")).out, "");
  });

  it("follow a DTD's modules", async () => {
    Object.assign(routes, {
      "/a.dtd": '<!ENTITY % m SYSTEM "m.mod">%m;',
      "/m.mod": "<!ELEMENT a EMPTY>",
    });
    const { out } = await check(
      `<!DOCTYPE a SYSTEM "${site.url("/a.dtd")}"><a b=""/>`,
      "--download-from",
      site.host,
    );
    assert.match(out, /unexpected-attribute/);
  });

  it("are refreshed on request", async () => {
    await allowed("/a.xsd");
    routes["/a.xsd"] = xsd('<xs:element name="a"/>');
    await xylem("cache", "--refresh");
    assert.equal((await allowed("/a.xsd")).out, "");
  });

  it("say what went wrong, and keep nothing of it", async () => {
    Object.assign(routes, {
      "/page": "<!DOCTYPE html><html><p>Sign in",
      "/loop": redirect("/loop"),
      "/away": redirect(other.url("/a.xsd")),
      "/file": redirect(folder.uri("a.xsd")),
    });
    const reasons = {
      "/none": /status 404/,
      "/page": /not a schema/,
      "/loop": /more than 5 times/,
      "/away": /private address/,
      "/file": /not as safe/,
    };
    for (const [path, reason] of Object.entries(reasons))
      assert.match((await allowed(path)).out, reason);
    assert.deepEqual(other.asked, []);
    assert.equal((await xylem("cache")).out, "");
  });

  it("end at the limits of time and size", async () => {
    routes["/stall"] = (response) => response.write("<");
    const fetch = (path, limits) =>
      fetchFile(site.url(path), { hosts: [site.host] }, { ...LIMITS, ...limits });
    await assert.rejects(fetch("/stall", { seconds: 0.1 }), /more than 0.1 seconds/);
    await assert.rejects(fetch("/a.xsd", { bytes: 10 }), /limit of 10 bytes/);
  });

  it("cannot name a local file", async () => {
    folder.write("local.xsd", INT);
    routes["/top.xsd"] = including(folder.uri("local.xsd"));
    assert.match((await allowed("/top.xsd")).out, /^[^\n]*schema-missing/);
  });

  it("go through the proxy", async () => {
    routes[other.url("/b.xsd")] = INT;
    await fetchFile(other.url("/b.xsd"), {
      hosts: [other.host],
      proxy: { url: site.url(""), exceptions: [] },
    });
    process.env.http_proxy = site.url("");
    assert.match(
      (await check(plain(other.url("/b.xsd")), "--download-from", other.host)).out,
      /invalid-value/,
    );
    assert.deepEqual([site.asked.length, other.asked], [2, []]);
  });

  it("are stored under hashes, and a damaged entry counts as absent", async () => {
    const url = site.url("/..%2F..%2Fa");
    routes["/..%2F..%2Fa"] = INT;
    const cache = new DownloadCache();
    await allowed("/..%2F..%2Fa");
    const names = readdirSync(folder.path("cache/schemas-1"));
    assert.deepEqual(names.map((name) => name.replace(/^[\da-f]{64}/, "")).sort(), [
      ".json",
      ".xsd",
    ]);
    assert.equal(Buffer.from((await cache.cached(url)).bytes).toString(), INT);
    for (const name of names) writeFileSync(join(folder.path("cache/schemas-1"), name), "{");
    assert.equal(await cache.cached(url), undefined);
  });

  describe("in the editor", () => {
    const until = (document, pattern) =>
      server.diagnostics(document, ({ diagnostics }) => pattern.test(JSON.stringify(diagnostics)));
    const open = (path) => server.open(plain(site.url(path)), folder.uri("d.xml"));
    const actionsAt = (document, { range }) =>
      server.request("textDocument/codeAction", {
        ...document,
        range,
        context: { diagnostics: [] },
      });

    it("ask once, and remember Always", async () => {
      server = await TestServer.start();
      const told = new Promise((resolve) =>
        server.connection.onNotification("xylem/allowHost", resolve),
      );
      server.connection.onRequest("window/showMessageRequest", () => ({ title: "Always" }));
      await until(await open("/a.xsd"), /invalid-value/);
      assert.deepEqual(await told, { host: site.host });
    });

    it("have a quick fix, and do not retry a failure at each key", async () => {
      server = await TestServer.start();
      const document = await open("/none");
      const [{ command }] = await actionsAt(document, (await until(document, /quick fix/))[0]);
      await server.request("workspace/executeCommand", command);
      await until(document, /status 404/);
      await server.change(document, `\n${plain(site.url("/none"))}`, 2);
      await until(document, /"line":1.*status 404/);
      assert.deepEqual(site.asked, ["/none"]);
    });

    it("are not allowed by the project's file", async () => {
      folder.write(".xylem.json", JSON.stringify({ downloads: { allowedHosts: [site.host] } }));
      server = await TestServer.start({ rootUri: folder.uri("") });
      const asked = new Promise((resolve) =>
        server.connection.onRequest(
          "window/showMessageRequest",
          (question) => (resolve(question), null),
        ),
      );
      await open("/a.xsd");
      assert.match((await asked).message, /^Download/);
      assert.deepEqual(site.asked, []);
    });

    it("never happen in Restricted Mode", async () => {
      server = await TestServer.start({
        rootUri: folder.uri(""),
        initializationOptions: { trusted: false },
      });
      await server.configure({ downloads: { allowedHosts: [site.host] } });
      const document = await open("/a.xsd");
      assert.deepEqual(
        await actionsAt(document, (await until(document, /Restricted Mode/))[0]),
        [],
      );
      assert.deepEqual(site.asked, []);
      await server.notify("xylem/trusted");
      await until(document, /invalid-value/);
    });
  });
});
