import { execFileSync } from 'node:child_process';
import fs from 'node:fs';

function listProcesses() {
  const lines = execFileSync('ps', ['-A', '-ww', '-o', 'pid=,ppid=,stat=,args='], {
    encoding: 'utf8',
  })
    .trim()
    .split('\n');
  return lines
    .map((line) => line.trim().split(/\s+/))
    .filter(([, , state]) => !state.startsWith('Z'))
    .map(([pid, parent, , ...args]) => ({
      pid: Number(pid),
      parent: Number(parent),
      command: args.join(' '),
    }));
}

export function descendantsOf(pid, all = listProcesses()) {
  return all
    .filter(({ parent }) => parent === pid)
    .flatMap((child) => [child, ...descendantsOf(child.pid, all)]);
}

export function survivorsOf(processes) {
  return listProcesses().filter(({ pid }) => processes.some((other) => other.pid === pid));
}

function firstParentOf(pid) {
  try {
    const variables = fs.readFileSync(`/proc/${pid}/environ`, 'utf8');
    return Number(/UNSCROLL_PARENT_PID=(\d+)/.exec(variables)?.[1]);
  } catch {
    return NaN;
  }
}

/** The jobs that these processes started, also after the last look at them. Linux only. */
export function orphansOf(pids) {
  return listProcesses().filter(({ pid }) => pids.includes(firstParentOf(pid)));
}
