const EVERY_MS = 100;
let lastMs = 0;

/** A process hears of a cancel only between tasks, so a long loop awaits this in every round. */
export async function giveWay(): Promise<void> {
  if (performance.now() - lastMs < EVERY_MS) return;
  await new Promise((resolve) => setTimeout(resolve));
  lastMs = performance.now();
}
