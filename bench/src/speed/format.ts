/** A number to three digits, with its thousands marked. */
export function formatFigure(value: number): string {
  return value.toLocaleString("en-US", { maximumSignificantDigits: 3 });
}

export function formatTime(milliseconds: number): string {
  return milliseconds < 1000
    ? `${formatFigure(milliseconds)} ms`
    : `${formatFigure(milliseconds / 1000)} s`;
}

export function formatBytes(bytes: number): string {
  return `${formatFigure(bytes / 1e6)} MB`;
}

export function formatShape(columns: number, rows: number): string {
  return `${columns} columns, ${formatFigure(rows)} rows`;
}
