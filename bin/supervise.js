// Node handles Ctrl+C only between synchronous tasks, and one task can take minutes. A command
// therefore runs in a child process. This idle parent stops it and removes its unfinished files.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

/** The time that the command gets to stop by itself. */
const GRACE_MS = 300;
const IS_WINDOWS = process.platform === 'win32';

/** If the journal cannot be created, commands still run and stop. */
function createJournal() {
  const file = path.join(os.tmpdir(), `unscroll-journal-${process.pid}-${Date.now()}`);
  try {
    fs.writeFileSync(file, '', { flag: 'wx', mode: 0o600 });
    return file;
  } catch {
    return undefined;
  }
}

/** What has been begun and not ended. main/system/journal.ts writes the lines. */
function openEntries(journal, wantedKind) {
  const text = journal && fs.existsSync(journal) ? fs.readFileSync(journal, 'utf8') : '';
  const open = new Set();
  for (const line of text.split('\n')) {
    const [, sign, kind, name] = /^([+-])(\w+) (".*")$/s.exec(line) ?? [];
    if (kind !== wantedKind) continue;
    if (sign === '+') open.add(JSON.parse(name));
    else open.delete(JSON.parse(name));
  }
  return [...open];
}

async function removeLeftovers(journal) {
  for (const file of [...openEntries(journal, 'partial'), journal]) {
    // Windows keeps a file locked until the process that wrote it has fully exited.
    const options = { recursive: true, force: true, maxRetries: 4, retryDelay: 30 };
    await fs.promises.rm(file, options).catch(() => {});
  }
}

/** Also passes on the pipes that a shell names /dev/fd/N, as in `-o >(gzip)`. */
function inheritedStreams(args) {
  const named = args.map((arg) => Number(/\/dev\/fd\/(\d+)$/.exec(arg)?.[1] ?? 0));
  const passed = [0, 1, 2, ...named.filter((number) => fs.existsSync(`/dev/fd/${number}`))];
  return Array.from({ length: Math.max(...passed) + 1 }, (_, descriptor) =>
    passed.includes(descriptor) ? descriptor : 'ignore',
  );
}

/** Also signals the command's jobs and ffmpeg. On Windows, they end with the command. */
function signalAll(child, signal) {
  try {
    if (IS_WINDOWS) child.kill(signal);
    else process.kill(-child.pid, signal);
  } catch {
    // The processes have already exited.
  }
}

async function stop(child, signal, journal) {
  // A Windows console has already sent Ctrl+C to the command. A signal from here would kill it.
  if (!IS_WINDOWS) child.kill(signal);
  do await sleep(GRACE_MS);
  while (openEntries(journal, 'swap').length > 0);
  signalAll(child, 'SIGKILL');
}

/** The command has its own process group, so it does not receive the terminal's Ctrl+Z. */
function passOnSuspension(child) {
  process.on('SIGTSTP', () => {
    signalAll(child, 'SIGSTOP');
    process.kill(process.pid, 'SIGSTOP');
  });
  process.on('SIGCONT', () => signalAll(child, 'SIGCONT'));
}

/** Returns the exit code. */
export async function supervise(node, args) {
  const journal = createJournal();
  let child, stoppedBy;
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(signal, () => {
      stoppedBy ??= signal;
      void stop(child, signal, journal);
    });
  }
  try {
    child = spawn(node, args, {
      stdio: inheritedStreams(args),
      detached: !IS_WINDOWS,
      env: { ...process.env, UNSCROLL_PARENT_PID: String(process.pid), UNSCROLL_JOURNAL: journal },
    });
    if (!IS_WINDOWS) passOnSuspension(child);
    const [code, crashedBy] = await once(child, 'exit');
    const signal = stoppedBy ?? crashedBy;
    if (!signal) return code;
    signalAll(child, 'SIGKILL');
    return 128 + os.constants.signals[signal];
  } finally {
    if (journal) await removeLeftovers(journal);
  }
}
