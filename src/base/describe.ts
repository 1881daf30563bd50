const MAX_LENGTH = 80;

/** Shows a value in an error message: short, unambiguous about its type, and without ever throwing. */
export function describe(value: unknown): string {
  let text: string;
  try {
    if (typeof value === "string") text = JSON.stringify(value.slice(0, MAX_LENGTH));
    else if (typeof value === "bigint") text = `${value}n`;
    else if (typeof value === "function") text = `function ${value.name}`.trim();
    else if (Array.isArray(value)) text = JSON.stringify(value.slice(0, MAX_LENGTH));
    else text = String((value instanceof Date && value.toJSON()) || value);
    if (text === "[object Object]") text = JSON.stringify(value);
  } catch {
    text = "an object";
  }
  return text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}…` : text;
}
