// Records a study of scripted participants on one site, for `npm run bench -- discovering`.
//   node bench/record-study.js OUT_FOLDER SEED WIDTHxHEIGHT SITE_FOLDER PAGE.html...
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { seededRandom } from '../test/support/random.js';
import { reference } from '../test/support/reference.js';

const PARTICIPANTS = 6;
const RECORDER = reference('tools', 'record-browsing.mjs');
const WAITING_PAGE = '<title>Study</title><p style="margin:40vh;text-align:center">Please wait.';

const [out, seed, screen, site, ...files] = process.argv.slice(2);
const random = seededRandom(Number(seed));
const between = (low, high) => Math.round(low + random() * (high - low));
const pick = (items) => items[Math.floor(random() * items.length)];
const rest = () => ['wait', between(600, 1500)];

function shuffled(items) {
  return items
    .map((item) => ({ item, order: random() }))
    .sort((a, b) => a.order - b.order)
    .map(({ item }) => item);
}

/** People read on from the top, and then jump to the end, drag the scrollbar or go back up. */
function visitSteps(name) {
  const wheel = () => ['wheel', between(2, 7), between(40, 130)];
  const readOn = () =>
    pick([wheel(), wheel(), ['key', 'Page_Down'], ['glide', between(300, 900), 400]]);
  const jump = pick([
    [['key', 'End'], rest(), ['wheel', -between(2, 7), between(40, 130)]],
    [['key', 'End'], rest(), ['key', 'Home']],
    [['drag', between(80, 300)], rest(), wheel()],
    [['wheel', -between(2, 5), between(40, 130)]],
  ]);
  const reading = Array.from({ length: between(1, 4) }, () => [readOn(), rest()]);
  return [['goto', name], rest(), ...reading.flat(), ...jump, rest()];
}

function scenarioOf(pages, isSmooth) {
  const order = shuffled(Object.keys(pages));
  const visits = [...order, pick(order.slice(0, -1))];
  return {
    pages: { start: { root: '.', file: 'start.html', other: true }, ...pages },
    first: 'start',
    clockShiftMs: between(500, 9000),
    smooth: isSmooth,
    scrollbar: true,
    probes: true,
    screen: screen.split('x').map(Number),
    steps: [rest(), ...visits.flatMap(visitSteps), ['goto', 'start'], rest()],
  };
}

const scenarios = `${out}-scenarios`;
fs.mkdirSync(scenarios, { recursive: true });
fs.writeFileSync(path.join(scenarios, 'start.html'), WAITING_PAGE);
const pages = Object.fromEntries(
  files.map((file, index) => [`page${index + 1}`, { root: path.resolve(site), file }]),
);
// Without smooth scrolling a jump shows nothing on its way, which is the harder case.
const isSmooth = Number(seed) % 2 === 0;
for (let number = 1; number <= PARTICIPANTS; number++) {
  const scenario = path.join(scenarios, `P${number}.json`);
  fs.writeFileSync(scenario, JSON.stringify(scenarioOf(pages, isSmooth)));
  execFileSync(process.execPath, [RECORDER, scenario, path.join(out, `P${number}`)], {
    stdio: 'inherit',
  });
}
