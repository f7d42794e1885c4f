export function printTable(title, head, rows) {
  const line = (cells) => `| ${cells.join(" | ")} |`;
  console.log(
    [`\n### ${title}\n`, line(head), line(head.map(() => "---")), ...rows.map(line)].join("\n"),
  );
}

/** Two or three digits, as the machine's noise allows no more. */
export function figure(value) {
  return value >= 10
    ? Math.round(value).toLocaleString("en-US")
    : value.toFixed(value >= 1 ? 1 : 2);
}

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
