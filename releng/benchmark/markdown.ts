export function show(value: number, unit: string): string {
  if (value === Infinity) {
    return unit === " dB" ? "identical" : "no";
  }
  return Number.isNaN(value) ? "" : `${value.toFixed(Math.abs(value) < 35 ? 1 : 0)}${unit}`;
}

export function outcome(met: boolean): string {
  return met ? "met" : "**missed**";
}

export function table(head: string[], rows: string[][]): string {
  const lines = [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
  return rows.length > 0 ? `${lines.join("\n")}\n` : "";
}
