// Downloads in the editor: the question, the quick fixes, and the progress.

import {
  MessageType,
  ShowMessageRequest,
  type ShowMessageRequestParams,
} from "vscode-languageserver";
import {
  ALLOW_HOST_NOTIFICATION,
  DOWNLOAD_COMMAND,
  type Action,
  type AllowHostParams,
} from "#core/protocol";
import type { Context } from "../host/feature.js";
import type { Downloads, Permission } from "../host/platform.js";
import { Section } from "../host/section.js";
import { Budget, Fetcher, namesHost } from "./consent.js";

/** The question names a host, so it does not stand for that host's other ports. */
function exactly(host: string): string[] {
  return /:\d+$/.test(host) ? [host] : [`${host}:80`, `${host}:443`];
}

/** A name with anything else in it is not worth a question, and could pass for a link in one. */
function hostsOf(urls: readonly string[]): string[] {
  return [...new Set(urls.map((url) => new URL(url).host))].filter((host) =>
    /^(?:[\w.-]+|\[[\da-f:]+\])(?::\d+)?$/.test(host),
  );
}

export class Downloading {
  readonly fetcher: Fetcher;
  private readonly allowed = new Set<string>();
  private readonly asked = new Set<string>();
  /** The documents for which a question is open. Each gets one at a time. */
  private readonly asking = new Set<string>();

  /** `onChange` hears that there is more consent, or that the cache has changed. */
  constructor(
    private readonly context: Context,
    private readonly downloads: Downloads,
    private readonly onChange: () => void,
  ) {
    this.fetcher = new Fetcher(downloads);
  }

  /** Downloads what is allowed, and asks about the rest. It tells whether anything was tried. */
  async supply(uri: string, wanted: readonly string[], budget: Budget): Promise<boolean> {
    if (wanted.length === 0 || !this.context.workspace.isTrusted) return false;
    const permission = await this.permissionFor(uri);
    const due = this.fetcher.due(wanted, permission);
    if (due.length > 0)
      await this.withProgress((report) => this.fetcher.bring(due, permission, budget, report));
    else
      void this.ask(
        uri,
        wanted.filter((url) => !namesHost(permission.hosts, new URL(url))),
      );
    return due.length > 0;
  }

  actionsFor(wanted: readonly string[]): Action[] {
    if (!this.context.workspace.isTrusted) return [];
    return hostsOf(wanted).flatMap((host) => [
      { title: `Download the schema from ${host}`, command: DOWNLOAD_COMMAND, arguments: [host] },
      ...(this.context.showsNotices
        ? [
            {
              title: `Always download schemas from ${host}`,
              command: DOWNLOAD_COMMAND,
              arguments: [host, true],
            },
          ]
        : []),
    ]);
  }

  allow(host: string, isAlways: boolean): void {
    if (!this.context.workspace.isTrusted) return;
    this.allowed.add(host);
    this.fetcher.forgetFailures();
    if (isAlways) this.context.tell(ALLOW_HOST_NOTIFICATION, { host } satisfies AllowHostParams);
    this.onChange();
  }

  /** Gives a sentence on what came of it. */
  async refresh(): Promise<string> {
    if (!this.context.workspace.isTrusted) return "Nothing is downloaded in Restricted Mode.";
    const proxy = await this.proxy();
    const urls = await this.withProgress((report) => this.fetcher.refresh(proxy, report));
    const failed = Object.keys(this.fetcher.failures).length;
    this.onChange();
    return `Schema files downloaded again: ${urls.length - failed}.${failed > 0 ? ` Failed, and kept as they were: ${failed}.` : ""}`;
  }

  async clear(): Promise<string> {
    await this.downloads.clear();
    this.allowed.clear();
    this.fetcher.forgetFailures();
    this.onChange();
    return "The downloaded schemas have been removed.";
  }

  /** Only the user's own settings count, and never the project's file. */
  private async permissionFor(uri: string): Promise<Permission> {
    const always = (await this.context.settings.own(uri))
      .section("downloads")
      .strings("allowedHosts");
    return { hosts: [...this.allowed, ...always].flatMap(exactly), proxy: await this.proxy() };
  }

  private async proxy(): Promise<Permission["proxy"]> {
    const { client, connection } = this.context;
    const http = new Section(
      client.workspace?.configuration
        ? await connection.workspace.getConfiguration("http").catch(() => undefined)
        : undefined,
    );
    const url = http.raw("proxy");
    return typeof url === "string" && url !== ""
      ? { url, exceptions: http.strings("noProxy") }
      : undefined;
  }

  private async ask(uri: string, wanted: readonly string[]): Promise<void> {
    const host = hostsOf(wanted).find((each) => !this.asked.has(each));
    if (host === undefined || this.asking.has(uri)) return;
    this.asked.add(host);
    this.asking.add(uri);
    const titles = ["Download", ...(this.context.showsNotices ? ["Always"] : [])];
    const question: ShowMessageRequestParams = {
      type: MessageType.Info,
      message: `Download XML schemas from ${host}, for validation and completion?`,
      actions: titles.map((title) => ({ title })),
    };
    const answer = await this.context.connection
      .sendRequest(ShowMessageRequest.type, question)
      .catch(() => null);
    this.asking.delete(uri);
    if (answer) this.allow(host, answer.title === "Always");
  }

  private async withProgress<Result>(
    work: (report: (url: string) => void) => Promise<Result>,
  ): Promise<Result> {
    const progress = await this.context.connection.window
      .createWorkDoneProgress()
      .catch(() => undefined);
    let count = 0;
    progress?.begin("Downloading schemas");
    try {
      return await work(() => progress?.report(`file ${++count}`));
    } finally {
      progress?.done();
    }
  }
}
