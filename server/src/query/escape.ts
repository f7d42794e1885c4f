export function escapeMarkup(text: string): string {
  const names: Record<string, string> = { "&": "amp", "<": "lt", ">": "gt" };
  return text.replace(/[&<>\r]/g, (found) => `&${names[found] ?? "#13"};`);
}

export function attributeMarkup(name: string, value: string): string {
  const escape = (found: string): string =>
    found === '"' ? "&quot;" : `&#${found.charCodeAt(0)};`;
  return `${name}="${escapeMarkup(value).replace(/["\t\n]/g, escape)}"`;
}
