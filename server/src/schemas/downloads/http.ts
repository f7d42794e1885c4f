// Fetches one file, within limits, and checks where each hop leads before it connects.

import { lookup } from "node:dns/promises";
import type { LookupAddress } from "node:dns";
import type { LookupFunction } from "node:net";
import { getProxyForUrl } from "proxy-from-env";
import { Agent, ProxyAgent, request, type Dispatcher } from "undici";
import { version } from "../../../../package.json";
import { namesHost, type Permission } from "../consent.js";
import { isPublicAddress } from "./addresses.js";

export interface Limits {
  readonly bytes: number;
  readonly seconds: number;
  readonly redirects: number;
}

export const LIMITS: Limits = { bytes: 16 * 1024 * 1024, seconds: 30, redirects: 5 };

/** Its message is a sentence for the user, with nothing in it that a server sent. */
export class DownloadFailure extends Error {}

function proxyFor(url: URL, { proxy }: Permission): string {
  if (!proxy) return getProxyForUrl(url.href);
  const matches = (pattern: string): boolean =>
    `.${url.hostname}`.endsWith(pattern.replace(/^\*?\.?/, "."));
  return proxy.exceptions.some((pattern) => pattern === "*" || matches(pattern)) ? "" : proxy.url;
}

/** Why a host with these addresses may not be asked, if it may not. */
export function objectionTo(
  url: URL,
  addresses: readonly string[],
  permission: Permission,
): string | undefined {
  if (namesHost(permission.hosts, url) || addresses.every(isPublicAddress)) return undefined;
  return `${url.host} is a private address, which needs consent for that very host.`;
}

async function dispatcherFor(url: URL, permission: Permission): Promise<Dispatcher> {
  const proxy = proxyFor(url, permission);
  const addresses = await lookup(url.hostname.replace(/^\[|\]$/g, ""), { all: true }).catch(
    (): LookupAddress[] => {
      // Behind a proxy, often only the proxy knows the public names.
      if (proxy && url.hostname.includes(".")) return [];
      throw new DownloadFailure(`The host ${url.hostname} was not found.`);
    },
  );
  const objection = objectionTo(
    url,
    addresses.map(({ address }) => address),
    permission,
  );
  if (objection) throw new DownloadFailure(objection);
  if (proxy) return new ProxyAgent({ uri: proxy, proxyTunnel: false });
  // A second look-up could give another address than the one that was checked.
  const pinned: LookupFunction = (_, { all }, done) =>
    all ? done(null, addresses) : done(null, addresses[0].address, addresses[0].family);
  return new Agent({ connect: { lookup: pinned }, autoSelectFamily: true });
}

/** The bytes, or where the server sends us next. */
async function hop(
  url: URL,
  permission: Permission,
  limits: Limits,
  signal: AbortSignal,
): Promise<Uint8Array | string> {
  const dispatcher = await dispatcherFor(url, permission);
  try {
    const { statusCode, headers, body } = await request(url, {
      dispatcher,
      signal,
      headers: { "user-agent": `Xylem/${version}`, accept: "application/xml, */*" },
    });
    // Ending the connection makes an error of a body that was not read.
    body.on("error", () => undefined);
    if (statusCode >= 300 && statusCode < 400 && typeof headers.location === "string")
      return headers.location;
    if (statusCode !== 200)
      throw new DownloadFailure(`The server answered with status ${statusCode}.`);
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of body as AsyncIterable<Buffer>) {
      if ((size += chunk.length) > limits.bytes)
        throw new DownloadFailure(`It is larger than the limit of ${limits.bytes} bytes.`);
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } finally {
    await dispatcher.destroy();
  }
}

export async function fetchFile(
  address: string,
  permission: Permission,
  limits = LIMITS,
): Promise<{ url: string; bytes: Uint8Array }> {
  const signal = AbortSignal.timeout(limits.seconds * 1000);
  let url = new URL(address);
  try {
    for (let redirects = 0; redirects <= limits.redirects; redirects++) {
      const answer = await hop(url, permission, limits, signal);
      if (typeof answer !== "string") return { url: url.href, bytes: answer };
      const next = URL.canParse(answer, url.href) ? new URL(answer, url) : undefined;
      if (next?.protocol !== "https:" && next?.protocol !== url.protocol)
        throw new DownloadFailure("The server redirects to an address that is not as safe.");
      url = next;
    }
    throw new DownloadFailure(`The server redirects more than ${limits.redirects} times.`);
  } catch (error) {
    if (error instanceof DownloadFailure) throw error;
    const { code = "no answer" } = error as { code?: string };
    throw new DownloadFailure(
      signal.aborted
        ? `It took more than ${limits.seconds} seconds.`
        : `The connection failed (${code}).`,
    );
  }
}
