export function whole(value: number) {
  return Math.round(value).toLocaleString("en-US");
}

export function latency({ median, p99 }: { median: number; p99: number }) {
  return `${median.toFixed(1)} / ${p99.toFixed(1)}`;
}

export function heading(...columns: string[]) {
  console.log(`\n| ${columns.join(" | ")} |\n|${"---|".repeat(columns.length)}`);
}

export function row(...cells: (string | number)[]) {
  console.log(`| ${cells.join(" | ")} |`);
}

/** Words a target with its verdict. A miss makes the run fail. */
export function target(wording: string, holds: boolean) {
  if (!holds) process.exitCode = 1;
  return `${wording}: ${holds ? "holds" : "MISSED"}`;
}
