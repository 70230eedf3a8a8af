// What the scripts that record other people's sites have in common.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { seededRandom } from '../test/support/random.js';
import { reference } from '../test/support/reference.js';

const WAITING_PAGE = '<title>Study</title><p style="margin:40vh;text-align:center">Please wait.';

/** Seeded choices, and the recorder's steps that are made of them. */
export function scriptedReader(seed) {
  const random = seededRandom(seed);
  const between = (low, high) => Math.round(low + random() * (high - low));
  const pick = (items) => items[Math.floor(random() * items.length)];
  const rest = () => ['wait', between(600, 1500)];
  const wheel = () => ['wheel', between(2, 7), between(40, 130)];
  const readOn = () =>
    pick([wheel(), wheel(), ['key', 'Page_Down'], ['glide', between(300, 900), 400]]);
  const jump = () =>
    pick([
      [['key', 'End'], rest(), ['wheel', -between(2, 7), between(40, 130)]],
      [['key', 'End'], rest(), ['key', 'Home']],
      [['drag', between(80, 300)], rest(), wheel()],
      [['wheel', -between(2, 5), between(40, 130)]],
    ]);
  return { random, between, pick, rest, readOn, jump };
}

/** Records a scenario with probes, which begins and ends on a waiting page. */
export function record(scenario, scenarioFile, outFolder) {
  const folder = path.dirname(scenarioFile);
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, 'start.html'), WAITING_PAGE);
  const pages = { start: { root: '.', file: 'start.html', other: true }, ...scenario.pages };
  const whole = { first: 'start', scrollbar: true, probes: true, ...scenario, pages };
  fs.writeFileSync(scenarioFile, JSON.stringify(whole));
  const recorder = reference('tools', 'record-browsing.mjs');
  execFileSync(process.execPath, [recorder, scenarioFile, outFolder], { stdio: 'inherit' });
}
