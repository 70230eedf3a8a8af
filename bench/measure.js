import fs from 'node:fs';
import { sum } from '../shared/common/math/statistics.ts';
import { startUnscroll } from '../test/support/cli.js';

const SAMPLE_EVERY_MS = 50;
const CLOCK_TICK_MS = 10;

function readProc(pid, file) {
  try {
    return fs.readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    return '';
  }
}

function statusMb(pid, field) {
  return Number(new RegExp(`${field}:\\s*(\\d+)`).exec(readProc(pid, 'status'))?.[1] ?? 0) / 1024;
}

/** The user and system time of a process and of its children that have ended. */
function cpuMsOf(pid) {
  const fields = readProc(pid, 'stat').split(') ').at(-1).split(' ');
  return sum(fields.slice(11, 15).map(Number)) * CLOCK_TICK_MS;
}

function familyOf(pid) {
  const children = readProc(pid, `task/${pid}/children`).split(' ').filter(Boolean);
  return [pid, ...children.flatMap(familyOf)];
}

/** Runs the real executable, start-up included. Memory and CPU time are of all its processes. */
export async function measureCommand(args, options) {
  const startedMs = performance.now();
  const { child, ended } = startUnscroll(args, options);
  let [peakMb, cpuMs] = [0, 0];
  const sampling = setInterval(() => {
    const working = familyOf(child.pid).slice(1);
    // The first process only supervises. Its pages of Node's program are the ones that the rest use.
    const together =
      statusMb(child.pid, 'RssAnon') + sum(working.map((pid) => statusMb(pid, 'VmRSS')));
    peakMb = Math.max(peakMb, together, statusMb(working[0], 'VmHWM'));
    // Parents are read first, so a child that ends meanwhile is never counted twice.
    cpuMs = Math.max(cpuMs, sum([child.pid, ...working].map(cpuMsOf)));
  }, SAMPLE_EVERY_MS);
  const { code, stderr } = await ended;
  clearInterval(sampling);
  if (code !== 0) throw new Error(stderr);
  return { ms: performance.now() - startedMs, peakMb, cpuMs };
}

export async function measureCall(work) {
  const startedMs = performance.now();
  await work();
  return { ms: performance.now() - startedMs };
}

/** The run with the median time. */
export async function typical(measure, runs = 3) {
  const results = [];
  for (let run = 0; run < runs; run++) results.push(await measure());
  return results.sort((a, b) => a.ms - b.ms)[runs >> 1];
}

/** The pair with the median ratio. Taking turns evens out a machine whose speed drifts. */
export async function typicalPair(measure, measureBaseline, pairs) {
  const results = [];
  for (let pair = 0; pair < pairs; pair++) {
    const early = pair % 2 === 0 ? await measureBaseline() : undefined;
    results.push([await measure(), early ?? (await measureBaseline())]);
  }
  const ratio = ([own, baseline]) => own.ms / baseline.ms;
  return results.sort((a, b) => ratio(a) - ratio(b))[pairs >> 1];
}

function printLine(what, value, unit, goal, detail = '') {
  const figure = `${Number(value.toPrecision(3))}${unit}`;
  console.log(`  ${what.padEnd(58)}${figure.padStart(10)}  ${goal.padEnd(16)}${detail}`);
}

export function report(what, value, unit, limit, detail) {
  const isMissed = limit !== undefined && !(value <= limit);
  const goal = limit === undefined ? '' : `${isMissed ? 'MISSES' : 'within'} ${limit}${unit}`;
  printLine(what, value, unit, goal, detail);
  if (isMissed) process.exitCode = 1;
}

/** For a figure of which more is better. */
export function reportAtLeast(what, value, unit, least) {
  const isMissed = !(value >= least);
  printLine(what, value, unit, `${isMissed ? 'MISSES' : 'reaches'} ${least}${unit}`);
  if (isMissed) process.exitCode = 1;
}

export function reportRatio(what, { ms }, baseline, limit) {
  report(
    what,
    ms / baseline.ms,
    '×',
    limit,
    `${ms.toFixed(1)} ms against ${baseline.ms.toFixed(1)} ms`,
  );
}
