import { XmlError } from "#core/dom";
import { codecFor, encodeChunks } from "#core/encoding";
import { applied, checkResult, replacementsFor, type Change, type Place } from "#core/revise";
import { Kind, type NodeId } from "#core/tree";
import { XPathError } from "#core/xpath";
import { limitsOf } from "../host/limits.js";
import { parseFile } from "../host/parse-file.js";
import { safeLine } from "../host/safe-text.js";
import { hintFor } from "../query/near-miss.js";
import { evaluateIn, type Scope } from "../query/scope.js";
import { xpathOptionsOf } from "../query/settings.js";
import { Status, UsageError, type Command, type FlagDefinition } from "./arguments.js";
import { isSound } from "./findings.js";
import { INPUT_FLAGS, Inputs, type Input } from "./inputs.js";
import { QueryFiles } from "./query-files.js";
import { checkWritable, complainOfEncoding, printFile, Rewriter } from "./rewriter.js";
import { complain } from "./terminal.js";
import { areSound, optionsFrom, XPATH_FLAGS } from "./xpath-flags.js";

const ACTIONS: Record<Change["action"], FlagDefinition> = {
  set: {
    value: "XPATH VALUE",
    help: "Set a text or an attribute. PATH/@name also adds the attribute.",
  },
  delete: { value: "XPATH", help: "Remove each match, with its line." },
  rename: { value: "XPATH NAME", help: "Rename elements or attributes." },
  append: { value: "XPATH MARKUP", help: "Insert as the last child." },
  prepend: { value: "XPATH MARKUP", help: "Insert as the first child." },
  before: { value: "XPATH MARKUP", help: "Insert before each match." },
  after: { value: "XPATH MARKUP", help: "Insert after each match." },
  replace: { value: "XPATH MARKUP", help: "Insert in place of each match." },
};

interface Action {
  readonly expression: string;
  readonly change: Change;
}

function actionOf(action: string, [expression, argument]: readonly string[]): Action {
  if (action === "set") return { expression, change: { action, value: argument } };
  if (action === "rename") return { expression, change: { action, name: argument } };
  return {
    expression,
    change: action === "delete" ? { action } : { action: action as Place, markup: argument },
  };
}

function nodesOf(scope: Scope, expression: string): NodeId[] {
  const { items } = evaluateIn(scope, expression);
  if (items.some((item) => typeof item !== "number"))
    throw new XmlError("It gives something other than nodes of the file.");
  return items as NodeId[];
}

/** For a plain `PATH/@name`, the elements that lack the attribute are targets too. */
function targetsOf(scope: Scope, { expression, change }: Action): [NodeId[], Change] {
  const { store } = scope;
  const nodes = nodesOf(scope, expression);
  const [, path, attribute] = /^(.*[^/])\/@([^\s/*[\]()|,]+)$/s.exec(expression.trim()) ?? [];
  if (
    change.action !== "set" ||
    path === undefined ||
    /[|,\s!]/.test(path.replace(/\[.*\]|^\(.*\)/gs, ""))
  )
    return [nodes, change];
  const served = new Set(nodes.map((node) => store.parent(node)));
  const lacking = nodesOf(scope, path).filter(
    (node) => store.kind(node) === Kind.Element && !served.has(node),
  );
  return [[...nodes, ...lacking], { ...change, attribute }];
}

class Editor {
  private readonly files = new QueryFiles();

  constructor(private readonly actions: readonly Action[]) {}

  /** The new text. If one action cannot be done, none is. */
  async edit(original: Input): Promise<string | undefined> {
    let input = original;
    for (const action of this.actions) {
      try {
        input = await this.after(input, action);
      } catch (error) {
        if (!(error instanceof XmlError || error instanceof XPathError)) throw error;
        return void complain(
          safeLine(
            `${input.file}: error: --${action.change.action} ${action.expression}: ${error.message}`,
          ),
        );
      }
    }
    return input.store.source;
  }

  private async after(input: Input, action: Action): Promise<Input> {
    const { file, settings, storage } = input;
    const subject = await this.files.subjectOf(input);
    const scope = subject.scopeAt(undefined, xpathOptionsOf(settings));
    const [nodes, change] = await this.files.supplied(input, subject.sources, () =>
      targetsOf(scope, action),
    );
    if (nodes.length === 0)
      throw new XmlError(
        `Nothing matched. ${hintFor(scope, action.expression)?.reason ?? ""}`.trim(),
      );
    const codec = codecFor(storage.encoding);
    const canWrite = (text: string): boolean => codec.encode(text) !== undefined;
    const text = applied(
      input.store.source,
      replacementsFor(subject.store, nodes, change, canWrite),
    );
    const parsed = parseFile(file, text, limitsOf(settings));
    checkResult(input, parsed);
    return { ...input, ...parsed };
  }
}

export const edit: Command = {
  usage: "[--write] ACTION... FILE...",
  summary: "Changes what XPath expressions match, and no other byte.",
  flags: {
    write: { help: "Change the files in place." },
    ...ACTIONS,
    ...XPATH_FLAGS,
    ...INPUT_FLAGS,
  },

  async run(args) {
    const paths = args.positionals;
    const actions = args.inOrder
      .filter(({ name }) => Object.hasOwn(ACTIONS, name))
      .map(({ name, values }) => actionOf(name, values));
    if (actions.length === 0) throw new UsageError("Give an action, such as --set XPATH VALUE.");
    if (args.has("write")) checkWritable(paths);
    const xpath = optionsFrom(args);
    if (
      !areSound(
        actions.map(({ expression }) => expression),
        xpath,
      )
    )
      return Status.Trouble;
    const editor = new Editor(actions);
    const rewriter = args.has("write") ? new Rewriter() : undefined;
    return new Inputs(args, { xpath }).forEach(paths, async (input) => {
      if (input.isDtd && input.isOneOfSeveral) return Status.Fine;
      const text = isSound(input) ? await editor.edit(input) : undefined;
      if (text === undefined) return Status.Findings;
      try {
        if (!rewriter) await printFile([text], input.storage);
        else if (text !== input.store.source)
          await rewriter.rewrite(input, encodeChunks([text], input.storage));
        return Status.Fine;
      } catch (error) {
        return complainOfEncoding(input, error);
      }
    });
  },
};
