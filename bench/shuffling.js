// A study like that of the eyeScrollR authors: 100 text cards, shuffled for each of 40 people.
// It is simulated. UNSCROLL_PEOPLE sets another number of people.
import fs from 'node:fs';
import sharp from 'sharp';
import { launchChromium } from '../test/support/chromium.js';
import { TABLES_ONLY, unscroll } from '../test/support/cli.js';
import { Picture } from '../test/support/drawing.js';
import { LOOK_MS, recordStages } from '../test/support/feed-study.js';
import { readCsv, scratch } from '../test/support/files.js';
import { seededRandom } from '../test/support/random.js';
import { ffmpeg, readProject } from '../test/support/study.js';
import { measureCall, measureCommand, report, reportAtLeast, reportRatio } from './measure.js';

const PEOPLE = Number(process.env.UNSCROLL_PEOPLE ?? 40);
const CARDS = 100;
const SCREEN = { width: 1920, height: 1080, barRows: 85, taskBarRows: 40, frameMs: 40 };

/** Each sentence is in many cards, so only the whole card tells which it is. */
const SENTENCES = [
  ['The parcel', 'My order', 'This lamp', 'The second chair', 'Our new kettle'],
  [
    'arrived two days late.',
    'was packed with great care.',
    'looks darker than in the photo.',
    'came without its manual.',
  ],
  [
    'It works well, and I use it every day.',
    'One corner was scratched.',
    'The price is fair for what you get.',
    'I had to ask for help twice.',
    'My neighbour has bought one too.',
  ],
];

function textOf(number) {
  const [thing, start, rest] = [number % 5, Math.floor(number / 5) % 4, Math.floor(number / 20)];
  return `${SENTENCES[0][thing]} ${SENTENCES[1][start]} ${SENTENCES[2][rest]}`;
}

function htmlOf(order) {
  const cards = order.map(
    (number) =>
      `<article id="card ${number}"><h2>Customer review</h2><p>${textOf(number)}</p><a>Helpful</a> <a>Report</a></article>`,
  );
  return `<style>
    body { margin: 0; background: #eceff3; font: 17px/1.5 Liberation Sans }
    h1, footer { margin: 0; padding: 24px 60px; background: #23324a; color: #fff }
    main { display: grid; grid-template-columns: repeat(3, 420px); gap: 24px; justify-content: center; padding: 24px }
    article { padding: 8px 20px 18px; border: 1px solid #ccd; border-radius: 8px; background: #fff; height: 170px }
    h2 { font-size: 18px } a { margin-right: 18px; color: #567 }
  </style><h1>What our customers say</h1><main>${cards.join('')}</main><footer>Contact us, or read our terms of sale.</footer>`;
}

async function recordPeople(at) {
  const browser = await launchChromium();
  const tab = await browser.newPage({ viewport: { width: SCREEN.width, height: 900 } });
  const people = [];
  for (let seed = 1; seed <= PEOPLE; seed++) {
    const random = seededRandom(seed * 104_729);
    const keys = Array.from({ length: CARDS }, random);
    await tab.setContent(htmlOf([...keys.keys()].sort((a, b) => keys[a] - keys[b])));
    const cards = await tab.$$eval('article', (all) =>
      all.map((card) => {
        const { x, y, width, height } = card.getBoundingClientRect();
        return { name: card.id, box: [x, y, width, height].map(Math.round) };
      }),
    );
    const screenshot = await tab.screenshot({ fullPage: true });
    const { data, info } = await sharp(screenshot)
      .greyscale()
      .raw()
      .toBuffer({ resolveWithObject: true });
    const page = Object.assign(new Picture(info.width, info.height), { pixels: data });
    const name = `P${String(seed).padStart(2, '0')}`;
    const looks = await recordStages(at('study'), name, [{ page, cards }], {
      seed,
      screen: SCREEN,
    });
    people.push({ name, cards, looks });
    for (const card of seed === 1 ? cards : []) {
      const [left, top, width, height] = card.box;
      fs.mkdirSync(at('items'), { recursive: true });
      await sharp(screenshot)
        .extract({ left, top, width, height })
        .toFile(at('items', `${card.name}.png`));
    }
  }
  await browser.close();
  return people;
}

async function reportScore(at, people) {
  await unscroll(['export', at('all'), '-o', at('out'), ...TABLES_ONLY]);
  const [fixations, measures] = await Promise.all(
    ['fixations', 'aoi_measures'].map(async (name) =>
      Map.groupBy(await readCsv(at('out', 'tables', `${name}.csv`)), (row) => row.recording),
    ),
  );
  const verdicts = people.flatMap(({ name, looks }) =>
    looks.map((look) => {
      const atMs = look.startMs + LOOK_MS / 2;
      const row = fixations
        .get(name)
        ?.find((each) => each.start_ms <= atMs && each.start_ms + each.duration_ms >= atMs);
      return row?.status === 'ok' ? String(row.aois === look.name) : 'flagged';
    }),
  );
  const ranks = people.flatMap(({ name, cards }) =>
    cards.map((card, index) =>
      String(measures.get(name)?.find(({ aoi }) => aoi === card.name)?.position === index + 1),
    ),
  );
  const percent = (all, verdict) =>
    (100 * all.filter((each) => each === verdict).length) / all.length;
  report('  pages', readProject(at('all')).pages.length, '', 1);
  reportAtLeast('  fixations on the right card', percent(verdicts, 'true'), '%', 95);
  report('  on a wrong card, and ok', percent(verdicts, 'false'), '%', 1);
  reportAtLeast('  right positions', percent(ranks, 'true'), '%', 95);
}

export async function shuffling() {
  const at = scratch();
  const people = await recordPeople(at);
  const filesOf = (some) =>
    some.flatMap(({ name }) => ['csv', 'mp4'].map((type) => at('study', `${name}.${type}`)));
  const add = (project, some) =>
    measureCommand(['add', at(project), ...filesOf(some), '--items', at('items'), '--find-visits']);
  const decoding = await measureCall(() => {
    for (const { name } of people) ffmpeg(['-i', at('study', `${name}.mp4`), '-f', 'null', '-']);
  });
  const all = await add('all', people);
  reportRatio(`${PEOPLE} people from folder to review, against decoding`, all, decoding, 4);
  report('  peak memory', all.peakMb, ' MB', 1000);
  await reportScore(at, people);
  const quarter = people.slice(0, Math.ceil(PEOPLE / 4));
  const few = await add('few', quarter);
  const ratio = all.cpuMs / PEOPLE / (few.cpuMs / quarter.length);
  report(`  CPU time for each person, against a study of ${quarter.length}`, ratio, '×', 1.2);
}
