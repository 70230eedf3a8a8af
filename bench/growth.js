// Ten times as much of one thing, in an export of simulated recordings.
import fs from 'node:fs';
import { add, update } from '../shared/project/edits/changes.ts';
import { newRow } from '../shared/project/model.ts';
import { unscroll } from '../test/support/cli.js';
import { scratch } from '../test/support/files.js';
import { box, FULL_HD } from '../test/support/paper.js';
import { editProject, writePage } from '../test/support/study.js';
import { writeGazeFile } from './gaze-file.js';
import { measureCommand, report, reportRatio } from './measure.js';

const RATE_HZ = 120;
const PAGE = { width: 1920, height: 3000 };

function gridOfAois(count) {
  const across = Math.ceil(Math.sqrt(count));
  const [width, height] = [PAGE.width / across, PAGE.height / across];
  return Array.from({ length: count }, (_, index) =>
    box(
      `AOI ${index}`,
      (index % across) * width,
      Math.floor(index / across) * height,
      width,
      height,
    ),
  );
}

/** The offset comes from a column, so that all of a recording's segments share one long map. */
async function buildStudy({ recordings = 1, segments, segmentMs, aois = 10, settings }) {
  const at = scratch({ 'calibration.json': FULL_HD, 'aois.json': gridOfAois(aois) });
  fs.mkdirSync(at('gaze'));
  const rows = (segments * segmentMs * RATE_HZ) / 1000;
  for (let seed = 1; seed <= recordings; seed++)
    writeGazeFile(at(`gaze/P${seed}.csv`), { rows, seed, hasScrollColumn: true });
  await writePage(at('page.png'), 1, PAGE.height, PAGE.width);
  const flags = ['--page', at('page.png'), '--calibration', at('calibration.json')];
  await unscroll(['add', at('project'), at('gaze'), ...flags, '--aois', `page=${at('aois.json')}`]);
  editProject(at('project'), (project) => [
    update('studies', project.studies[0], { ...settings }),
    ...project.recordings.flatMap(({ id }) =>
      Array.from({ length: segments }, (_, index) => {
        const times = { startMs: index * segmentMs, stopMs: (index + 1) * segmentMs - 1 };
        const place = { recordingId: id, pageId: project.pages[0].id, scrollSource: 'column' };
        return add('segments', newRow('segments', { ...place, ...times }));
      }),
    ),
  ]);
  return at;
}

const CASES = [
  {
    what: '2,000 trials of 2 s with a time course, against 200',
    study: (times) => ({ segments: 200 * times, segmentMs: 2000, settings: { time_course: {} } }),
    flags: ['--no-segment-files'],
  },
  {
    what: '300 segments of 10 s with their files, against 30',
    study: (times) => ({ segments: 30 * times, segmentMs: 10_000 }),
  },
  {
    what: '1,000 AOIs in 10 recordings of a minute, against 100',
    study: (times) => ({ recordings: 10, segments: 2, segmentMs: 30_000, aois: 100 * times }),
  },
];

export async function growth() {
  for (const { what, study, flags = [] } of CASES) {
    const runs = [];
    for (const times of [1, 10]) {
      const at = await buildStudy(study(times));
      runs.push(await measureCommand(['export', at('project'), '-o', at('out'), ...flags]));
      fs.rmSync(at(), { recursive: true });
    }
    const [few, many] = runs;
    reportRatio(what, many, few, 12);
    report('  peak memory', many.peakMb, ' MB', 700, `${Math.round(few.peakMb)} MB with a tenth`);
  }
}
