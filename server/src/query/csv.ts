const NUMBER = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i;
/** A spreadsheet would take the cell for a formula. */
const RUNS = /^(?:\s*[=+\-@]|[\t\r])/;

function cellOf(value: string): string {
  const text = RUNS.test(value) && !NUMBER.test(value.trim()) ? `'${value}` : value;
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** An empty line would be no row to most readers. */
export function csvLine(cells: readonly string[]): string {
  return `${cells.map(cellOf).join(",") || '""'}\n`;
}
