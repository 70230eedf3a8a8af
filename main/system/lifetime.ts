import fs from 'node:fs';

/** Set by the parent of a process that must end when the parent does. */
const PARENT_PID = Number(process.env.UNSCROLL_PARENT_PID);
const CHECK_EVERY_MS = 250;

/** On Linux, a dead process still accepts signals until its parent reaps it. */
function isZombie(pid: number): boolean {
  const status = `/proc/${pid}/status`;
  return fs.existsSync(status) && /^State:\s+Z/m.test(fs.readFileSync(status, 'utf8'));
}

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0) && !isZombie(pid);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Long loops call this through their progress reports, since no timer can fire during them. */
function exitIfOrphaned(): void {
  if (PARENT_PID && (process.ppid !== PARENT_PID || !isRunning(PARENT_PID))) process.exit(1);
}

/** A normal exit runs the handlers that stop ffmpeg and remove half-written files. */
export function exitCleanly(): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => process.exit(signal === 'SIGINT' ? 130 : 143));
  }
  setInterval(exitIfOrphaned, CHECK_EVERY_MS).unref();
}

/** Passes on at most a few reports a second. */
export function throttled(report: (share: number) => void): (share: number) => void {
  let lastMs = 0;
  return (share) => {
    if (performance.now() - lastMs < CHECK_EVERY_MS) return;
    lastMs = performance.now();
    exitIfOrphaned();
    report(Math.min(1, Math.max(0, share)));
  };
}
