import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';

export const ROOT = path.resolve(import.meta.dirname, '../..');
const BIN = path.join(ROOT, 'bin/unscroll.js');

/** Options for commands that are given the same video, pages and calibration. Only one tracks it. */
export const TRACKING_ONCE = {
  command: [
    process.execPath,
    `--import=${new URL('remember-tracks.js', import.meta.url)}`,
    path.join(ROOT, 'main/entry/cli.ts'),
  ],
};

/** Flags of `export` for a test that reads only tables. Pictures take most of an export's time. */
export const TABLES_ONLY = ['--no-report', '--no-segment-files', '--pictures', 'none'];

/** Part of a message that must be worded before a user sees it. */
export const REFERENCE = /\{(remedy|table|role|mark):[^}]*\}/;

/** Starts the real executable. `ended` gives its exit code and all that it printed. */
export function startUnscroll(args, { env, command = [process.execPath, BIN], ...options } = {}) {
  const child = spawn(command[0], [...command.slice(1), ...args.map(String)], {
    env: { ...process.env, ...env },
    ...options,
  });
  const output = { stdout: '', stderr: '' };
  for (const name of Object.keys(output))
    child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  const ended = once(child, 'close').then(([code]) => {
    const [unworded] = REFERENCE.exec(output.stdout + output.stderr) ?? [];
    if (unworded) throw new Error(`unscroll ${args.join(' ')} printed ${unworded} as it is.`);
    return { code, ...output };
  });
  return { child, output, ended };
}

export function tryUnscroll(args, options) {
  return startUnscroll(args, options).ended;
}

/** Fails with the command's own message unless it succeeds. */
export async function unscroll(args, options) {
  const result = await tryUnscroll(args, options);
  if (result.code !== 0) throw new Error(`unscroll ${args.join(' ')} failed:\n${result.stderr}`);
  return result;
}

/** The app as `unscroll --browser` serves it. */
export async function serveApp(project, options) {
  const { child, output, ended } = startUnscroll(
    [...(project ? [project] : []), '--browser', '--no-open'],
    options,
  );
  await Promise.race([once(child.stdout, 'data'), ended]);
  const address = /http:\S+/.exec(output.stdout)?.[0];
  if (!address) throw new Error(`The app did not start:\n${output.stderr}`);
  const { origin, search } = new URL(address);

  async function call(route, input, method = 'POST') {
    const body = JSON.stringify(input);
    const query = method === 'GET' && body ? `&input=${encodeURIComponent(body)}` : '';
    const response = await fetch(`${origin}/api/call/${route}${search}${query}`, {
      method,
      headers: { 'content-type': 'application/json' },
      ...(method === 'POST' && { body }),
    });
    const { result, error } = await response.json();
    if (error) throw new Error(error.message);
    return result.data;
  }

  /** Waits for long work, as the window does. */
  async function finish({ ticket }) {
    for (;;) {
      const answer = await call('app.ticket', ticket);
      if (answer.state === 'failed') throw new Error(answer.message);
      if (answer.state === 'done') return answer.result;
    }
  }

  function stop(signal) {
    child.kill(signal);
    return ended;
  }

  return {
    address,
    origin,
    search,
    pid: child.pid,
    call,
    query: (route, input) => call(route, input, 'GET'),
    finish,
    stop,
  };
}
