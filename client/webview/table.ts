// The page of "Show Results as Table". Only the rows in view are in the DOM.

import type { TableEvent, TableView } from "#core/protocol";

declare function acquireVsCodeApi(): { postMessage(event: TableEvent): void };

const ROW_HEIGHT = 22;
const SHOWN = 200;
const WIDEST = 50;

const host = acquireVsCodeApi();
const [summary, grid, head, body] = ["summary", "grid", "head", "body"].map(
  (id) => document.getElementById(id) as HTMLElement,
);

function make(tag: string, role: string, text = "", width?: number): HTMLElement {
  const element = Object.assign(document.createElement(tag), {
    role,
    textContent: text.slice(0, SHOWN),
  });
  if (width) element.style.width = `${width * 8}px`;
  return element;
}

/** By number if every cell that has a value is one. */
function comparer(cells: readonly string[]): (one: number, other: number) => number {
  const numbers = cells.map((cell) => (cell === "" ? -Number.MAX_VALUE : Number(cell)));
  const collator = new Intl.Collator(undefined, { numeric: true });
  return numbers.every(Number.isFinite)
    ? (one, other) => numbers[one] - numbers[other]
    : (one, other) => collator.compare(cells[one], cells[other]);
}

function show({ summary: text, columns, rows }: TableView): void {
  const order = rows.map((_, at) => at);
  const widths = columns.map((name, at) =>
    Math.min(rows.reduce((most, row) => Math.max(most, row[at].length), name.length) + 2, WIDEST),
  );
  const page = (): number => Math.max(Math.floor(grid.clientHeight / ROW_HEIGHT) - 1, 1);
  let current = 0;

  function draw(): void {
    const first = Math.floor(grid.scrollTop / ROW_HEIGHT);
    body.style.paddingTop = `${first * ROW_HEIGHT}px`;
    const lines = order.slice(first, first + page() + 2).map((row, offset) => {
      const at = first + offset;
      const line = Object.assign(make("div", "row"), {
        id: `row-${at}`,
        ariaRowIndex: `${at + 2}`,
        ariaSelected: `${at === current}`,
      });
      line.append(
        ...rows[row].map((cell, column) => make("div", "gridcell", cell, widths[column])),
      );
      line.onclick = () => (select(at), host.postMessage({ type: "open", row }));
      return line;
    });
    body.replaceChildren(...lines);
    grid.setAttribute("aria-activedescendant", `row-${current}`);
  }

  function select(at: number): void {
    current = Math.min(Math.max(at, 0), rows.length - 1);
    grid.scrollTop = Math.min(
      Math.max(grid.scrollTop, (current + 2) * ROW_HEIGHT - grid.clientHeight),
      current * ROW_HEIGHT,
    );
    draw();
  }

  const headers = columns.map((name, column) => {
    const header = make("button", "columnheader", name, widths[column]);
    header.onclick = () => {
      const sign = header.ariaSort === "ascending" ? -1 : 1;
      const compare = comparer(rows.map((row) => row[column]));
      order.sort((one, other) => sign * compare(one, other));
      for (const each of headers)
        each.ariaSort = each !== header ? null : sign > 0 ? "ascending" : "descending";
      select(0);
    };
    return header;
  });

  grid.onkeydown = (event) => {
    const steps: Record<string, number | undefined> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page(),
      PageUp: -page(),
      Home: -Infinity,
      End: Infinity,
    };
    const step = steps[event.key];
    if (event.key === "Enter" && event.target === grid)
      host.postMessage({ type: "open", row: order[current] });
    if (step === undefined) return;
    event.preventDefault();
    grid.focus();
    select(current + step);
  };
  for (const type of ["csv", "json"] as const)
    (document.getElementById(type) as HTMLElement).onclick = () =>
      host.postMessage({ type, order });
  summary.textContent = text;
  head.replaceChildren(...headers);
  body.style.height = `${rows.length * ROW_HEIGHT}px`;
  grid.ariaRowCount = `${rows.length + 1}`;
  grid.onscroll = window.onresize = draw;
  window.onfocus = () => document.activeElement === document.body && grid.focus();
  if (document.hasFocus()) grid.focus();
  draw();
}

window.addEventListener("message", ({ data }: MessageEvent<TableView>) => show(data));
host.postMessage({ type: "ready" });
