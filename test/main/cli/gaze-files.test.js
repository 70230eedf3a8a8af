// Recordings that are several files, or have no gaze on the screen, from the command line.
import fs from 'node:fs';
import { gzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { loadGaze } from '../../../main/project/derived.ts';
import { readWorkspace } from '../../../main/project/store.ts';
import { readGazePath } from '../../../main/system/files/read-gaze.ts';
import { scanFiles } from '../../../main/tasks/scan-files.ts';
import { update } from '../../../shared/project/edits/changes.ts';
import { tryUnscroll, unscroll } from '../../support/cli.js';
import { filesUnder, readCsv, scratch } from '../../support/files.js';
import { rowsOf, samplesOf, tabs } from '../../support/reading.js';
import { CALIBRATION, editProject, readProject, writePage } from '../../support/study.js';

const packed = (text) => gzipSync(Buffer.from(tabs(text)));

async function exportOnPage(at, files) {
  await writePage(at('page.png'));
  fs.writeFileSync(at('calibration.json'), JSON.stringify(CALIBRATION));
  await unscroll([
    'add',
    at('project'),
    at(files),
    '--page',
    at('page.png'),
    '--calibration',
    at('calibration.json'),
  ]);
  editProject(at('project'), ({ segments, pages }) =>
    segments.map((segment) => update('segments', segment, { pageId: pages[0].id })),
  );
  return tryUnscroll(['export', at('project'), '-o', at('out')]);
}

describe('BIDS', () => {
  const RUN = 'data/sub-07/beh/sub-07_task-read';
  const dataSet = (fields, more) =>
    scratch({
      'data/dataset_description.json': {},
      'data/task-read_physio.json': {
        Columns: ['timestamp', 'x_coordinate', 'y_coordinate', 'pupil_size'],
        SamplingFrequency: 50,
        timestamp: { Units: 's' },
        ...fields,
      },
      'data/task-other_physio.json': { Columns: ['cardiac'] },
      'data/task-read_events.json': { StimulusPresentation: { ScreenResolution: [1999, 999] } },
      [`${RUN}_recording-eye1_physio.json`]: { RecordedEye: 'right' },
      [`${RUN}_recording-eye1_physio.tsv.gz`]: packed('1.00|100|200|900\n1.02|n/a|n/a|n/a\n'),
      ...more,
    });
  const eye = (at) => readGazePath(at(`${RUN}_recording-eye1_physio.tsv.gz`));

  test('the JSON files above a table apply to it', async () => {
    const [data] = (await eye(dataSet())).recordings;
    expect(samplesOf(data)).toEqual([
      [1000, 100, 200],
      [1020, NaN, NaN],
    ]);
    expect(data).toMatchObject({
      screen: { width: 2000, height: 1000 },
      pupilLeft: undefined,
      variables: { subject: '07', task: 'read' },
    });
    expect([...data.pupilRight]).toEqual([900, NaN]);
  });

  test('the rate overrules a wrong unit, and degrees are not taken for pixels', async () => {
    const { warnings, recordings } = await eye(
      dataSet({ timestamp: { Units: 'ms' }, x_coordinate: { Units: 'deg' } }),
    );
    expect(warnings).toEqual([expect.stringMatching(/times in ms, but they only fit s/)]);
    expect(recordings[0].frameProblem).toMatch(/"deg", not in pixels/);
  });

  test('columns that are listed in another order than the table are refused', async () => {
    const rows = Array.from({ length: 12 }, (_, row) => `${500 + (row % 3)}|600|900|${row / 50}\n`);
    const at = dataSet({}, { [`${RUN}_recording-eye1_physio.tsv.gz`]: packed(rows.join('')) });
    await expect(eye(at)).rejects.toThrow(
      /another order.*column 1 as the timestamp.*column 4 does/,
    );
  });

  async function withEvents(json, rows) {
    const events = `${RUN}_recording-eye1_physioevents`;
    const at = dataSet(
      {},
      {
        [`${RUN}_recording-eye1_physio.tsv.gz`]: packed(
          '1.00|100|200|9\n1.02|110|220|9\n1.04|500|500|9\n',
        ),
        [`${events}.json`]: json,
        [`${events}.tsv.gz`]: packed(rows),
      },
    );
    const gaze = at(`${RUN}_recording-eye1_physio.tsv.gz`);
    return (await readGazePath(gaze, { events: at(`${events}.tsv.gz`) })).recordings[0];
  }

  test('onsets without a source count rows, also before the first and after the last', async () => {
    const json = { Columns: ['onset', 'message'], OnsetSource: 'n/a' };
    const { events } = await withEvents(json, '-3|ready\n1|go\n4|done\n');
    expect(events.map(({ timeMs }) => timeMs)).toEqual([940, 1020, 1080]);
  });

  test.each([
    ['s', '1.00|0.04|fixation\n1.04|0.02|saccade\n1.06|0.1|blink\n'],
    ['ms', '1.00|40|fixation\n1.04|20|saccade\n1.06|100|blink\n'],
  ])('fixations, saccades and blinks need no message, with durations in %s', async (_, rows) => {
    const json = { Columns: ['onset', 'duration', 'trial_type'], OnsetSource: 'timestamp' };
    expect(await withEvents(json, rows)).toMatchObject({
      fixations: [{ startMs: 1000, endMs: 1040, x: 105, y: 210 }],
      trackerEvents: [
        { kind: 'saccade', startMs: 1040, stopMs: 1060 },
        { kind: 'blink', startMs: 1060, stopMs: 1160 },
      ],
    });
  });

  test('a table without its JSON, or without gaze, is refused with the cause', async () => {
    const at = scratch({ 'a/b/c/sub-1_physio.tsv.gz': packed('1|2|3\n') });
    await expect(readGazePath(at('a/b/c/sub-1_physio.tsv.gz'))).rejects.toThrow(
      /Put sub-1_physio.json beside it/,
    );
    await expect(eye(dataSet({ Columns: ['a', 'b', 'c', 'd'] }))).rejects.toThrow(
      /has no gaze or pupil size/,
    );
  });

  test('two eyes and their messages are one recording, which still opens without its JSON', async () => {
    const at = dataSet(
      {},
      {
        [`${RUN}_recording-eye2_physio.json`]: { RecordedEye: 'left' },
        [`${RUN}_recording-eye2_physio.tsv.gz`]: packed('1.00|110|220|800\n1.02|300|400|810\n'),
        [`${RUN}_recording-eye1_physioevents.json`]: { Columns: ['onset', 'duration', 'message'] },
        [`${RUN}_recording-eye1_physioevents.tsv.gz`]: packed('1.01|n/a|go\n1.02|0.1|n/a\n'),
      },
    );
    await unscroll(['add', at('project'), at('data')]);
    const { recordings } = readProject(at('project'));
    expect(recordings).toMatchObject([
      {
        name: 'sub-07_task-read',
        variables: { subject: '07' },
        summary: { samples: 2, validGaze: 2, messages: 1 },
      },
    ]);

    for (const name of filesUnder(at('data')).filter((each) => each.endsWith('physio.json')))
      fs.rmSync(at('data', name));
    fs.rmSync(at('project/cache'), { recursive: true });
    const data = await loadGaze(readWorkspace(at('project')), recordings[0]);
    expect(samplesOf(data)).toEqual([
      [1000, 105, 210],
      [1020, 300, 400],
    ]);
    expect([data.pupilLeft[0], data.pupilRight[0], data.events[0].timeMs]).toEqual([
      800, 900, 1010,
    ]);
  });
});

test("an ASC file's samples find its events, whose saccades are exported", async () => {
  const at = scratch({
    'data/p1_samples.asc': tabs(
      [0, 10, 20, 30].map((ms) => `${ms}|300.0|${300 + ms}.0|900.0|...\n`).join(''),
    ),
    'data/p1_events.asc': tabs(`MSG|0 TRIALID one
START|0 |LEFT|EVENTS
EFIX L 0|10|20|300.0|305.0|900
ESACC L 20|30|20|300.0|320.0|300.0|330.0|0.3|25
INPUT|25|8
END|30
MSG|31 !V TRIAL_VAR side left
`),
  });
  expect(await exportOnPage(at, 'data')).toMatchObject({ code: 0 });
  expect(readProject(at('project')).segments).toMatchObject([
    { label: 'one', variables: { side: 'left' } },
  ]);
  expect(await readCsv(at('out/tables/tracker_events.csv'))).toMatchObject([
    {
      kind: 'saccade',
      start_ms: 20,
      duration_ms: 20,
      from_y: 320,
      to_y: 330,
      amplitude_deg: 0.3,
      peak_deg_per_s: 25,
    },
    { kind: 'input', start_ms: 25, value: 8 },
  ]);
});

describe('gaze that is not on the screen', () => {
  const header =
    'Recording timestamp [ms],Pupil diameter left [mm],Gaze point X [MCS px],Gaze point Y [MCS px],Presented Stimulus name';
  const onStimulus = () =>
    scratch({
      'p1.csv': rowsOf(header, 100, (row) => [row * 10, 3 + row / 100, 300, 300, 'a']),
      'c.json': CALIBRATION,
    });

  test('is never put on a page', async () => {
    const at = onStimulus();
    const corrected = await tryUnscroll([
      'correct',
      at('p1.csv'),
      '--calibration',
      at('c.json'),
      '--image-height',
      3000,
    ]);
    for (const run of [corrected, await exportOnPage(at, 'p1.csv')])
      expect(run).toMatchObject({
        code: 1,
        stderr: expect.stringMatching(/not in screen pixels.*DACS px/),
      });
  });

  test.each([
    ['on the stimulus', (text) => text],
    ['absent', (text) => text.replaceAll(/,(300,300|Gaze[^,]*,Gaze[^,]*),/g, ',')],
  ])('leaves pupil size and quality to export where it is %s', async (_, change) => {
    const at = onStimulus();
    fs.writeFileSync(at('p1.csv'), change(fs.readFileSync(at('p1.csv'), 'utf8')));
    fs.writeFileSync(at('settings.json'), JSON.stringify({ pupil: { epochs: 'segments' } }));
    await unscroll(['add', at('project'), at('p1.csv'), '--calibration', at('c.json')]);
    await unscroll(['settings', at('project'), at('settings.json')]);
    await unscroll(['export', at('project'), '-o', at('out')]);
    expect(await readCsv(at('out/tables/quality.csv'))).toMatchObject([
      { samples: 100, lost_samples: 0, sampling_rate_hz: 100 },
    ]);
    expect(filesUnder(at('out')).filter((name) => /pupil/.test(name))).not.toEqual([]);
  });
});

test('a guess that could not be used is not written', async () => {
  const at = scratch({ 'odd.csv': 'row,kind\n1,a\n2,b\n' });
  expect(await tryUnscroll(['mapping', at('odd.csv'), '-o', at('m.json')])).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(
      /odd.csv: too few columns were recognised. The columns are: row, kind. Choose the time column/,
    ),
  });
  expect(filesUnder(at())).toEqual(['odd.csv']);
});

test('a guess whose result cannot be true is not written, and `quality` says why', async () => {
  const cells = (row) => [row * 20 + (row < 5 ? 0 : 86_400_000), 500 + row * (row % 2), 600];
  const at = scratch({
    'own.csv': rowsOf('t,x,y', 10, cells),
    'plain.csv': rowsOf('Timestamp,Gaze X,Gaze Y', 10, cells),
  });
  expect(await tryUnscroll(['mapping', at('own.csv'), '-o', at('m.json')])).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/cannot be true.*lasts 24 hours.*"gaze_x":"x"/),
  });
  expect(filesUnder(at())).toEqual(['own.csv', 'plain.csv']);
  expect((await unscroll(['quality', at('plain.csv')])).stderr).toMatch(/lasts 24 hours/);
});

test('a recording whose times were read otherwise when it was added needs a review', async () => {
  const at = scratch({
    'P1.csv': rowsOf('Timestamp,Gaze X,Gaze Y', 100, (row) => [row * 20, 300 + row, 400]),
  });
  await exportOnPage(at, 'P1.csv');
  const review = async () => (await tryUnscroll(['review', at('project')])).stdout;
  expect(await review()).not.toMatch(/reads the times/);
  editProject(at('project'), ({ recordings: [recording] }) => [
    update('recordings', recording, { summary: { ...recording.summary, lastMs: 9000 } }),
  ]);
  expect(await review()).toMatch(/reads the times of its gaze file differently/);
});

test("a folder's AOIs may be given by corners, and gaze that names its AOI is still gaze", async () => {
  const at = scratch({
    'data/boxes.csv': 'label,x1,y1,x2,y2\nLogo,10,20,40,60\n',
    'data/more.json': [{ name: 'Menu', left: 1, top: 2, right: 3, bottom: 4 }],
    'data/P1.csv': 'time,x,y,aoi,aoi_width\n0,5,6,Logo,30\n',
  });
  const { others, pairs } = await scanFiles({ paths: [at('data')], folder: at('project') });
  expect(others.map(({ kind }) => kind)).toEqual(['aois', 'aois']);
  expect(pairs.map(({ gaze }) => gaze)).toEqual([at('data/P1.csv')]);
});
