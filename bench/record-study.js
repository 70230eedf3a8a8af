// Records a study of scripted participants on one site, for `npm run bench -- discovering`.
//   node bench/record-study.js OUT_FOLDER SEED WIDTHxHEIGHT SITE_FOLDER PAGE.html...
import path from 'node:path';
import { record, scriptedReader } from './browsing.js';

const PARTICIPANTS = 6;

const [out, seed, screen, site, ...files] = process.argv.slice(2);
const { random, between, pick, rest, readOn, jump } = scriptedReader(Number(seed));

function shuffled(items) {
  return items
    .map((item) => ({ item, order: random() }))
    .sort((a, b) => a.order - b.order)
    .map(({ item }) => item);
}

/** People read on from the top, and then jump to the end, drag the scrollbar or go back up. */
function visitSteps(name) {
  const ending = jump();
  const reading = Array.from({ length: between(1, 4) }, () => [readOn(), rest()]);
  return [['goto', name], rest(), ...reading.flat(), ...ending, rest()];
}

function scenarioOf(pages, isSmooth) {
  const order = shuffled(Object.keys(pages));
  const visits = [...order, pick(order.slice(0, -1))];
  return {
    pages,
    clockShiftMs: between(500, 9000),
    smooth: isSmooth,
    screen: screen.split('x').map(Number),
    steps: [rest(), ...visits.flatMap(visitSteps), ['goto', 'start'], rest()],
  };
}

const pages = Object.fromEntries(
  files.map((file, index) => [`page${index + 1}`, { root: path.resolve(site), file }]),
);
// Without smooth scrolling a jump shows nothing on its way, which is the harder case.
const isSmooth = Number(seed) % 2 === 0;
for (let number = 1; number <= PARTICIPANTS; number++) {
  const scenarioFile = path.join(`${out}-scenarios`, `P${number}.json`);
  record(scenarioOf(pages, isSmooth), scenarioFile, path.join(out, `P${number}`));
}
