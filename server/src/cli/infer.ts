import { Samples, writeSchema } from "#core/schema";
import { addSample } from "../schemas/generate.js";
import { Status, UsageError, type Command } from "./arguments.js";
import { complainOfProblems } from "./findings.js";
import { INPUT_FLAGS, Inputs } from "./inputs.js";
import { print } from "./terminal.js";

export const infer: Command = {
  usage: "FILE...",
  summary: "Prints an XSD that the files satisfy.",
  flags: INPUT_FLAGS,

  async run(args) {
    const samples = new Samples();
    const status = await new Inputs(args, {}).forEach(args.positionals, (input) => {
      if (input.problems.length > 0)
        return Promise.resolve(Math.max(complainOfProblems(input), Status.Findings));
      const refusal = input.isDtd && input.isOneOfSeveral ? undefined : addSample(samples, input);
      return refusal ? Promise.reject(new Error(refusal)) : Promise.resolve(Status.Fine);
    });
    if (status !== Status.Fine) return status;
    if (samples.elements.size === 0) throw new UsageError("There is no XML file to learn from.");
    await print(writeSchema(samples));
    return status;
  },
};
