import { expect, test } from 'vitest';
import { readGazePath } from '../../main/system/files/read-gaze.ts';
import { withFixations } from '../../shared/gaze/fixations/detect.ts';
import { hasPoint } from '../../shared/gaze/samples/gaze-data.ts';
import { tryUnscroll, unscroll } from '../support/cli.js';
import { readJson, sql } from '../support/files.js';
import { reference } from '../support/reference.js';

const { files } = readJson(reference('exports/facts.json'));

const REFUSED = {
  'smi/begaze_raw_export.txt': /scene camera/,
  'pupil-labs/core_gaze_positions_NOT_surface.csv': /scene camera/,
  'gorilla/eyetracking_calibration-4-1.xlsx': /only a calibration/,
  'eyelink-dataviewer/fixation_report_resaved.csv': /no times/,
};

test.each(Object.entries(REFUSED))('%s is refused', async (name, reason) => {
  expect(await tryUnscroll(['inspect', reference('exports', name), '--json'])).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(reason),
  });
});

test.each(Object.entries(files).filter(([name]) => !REFUSED[name]))(
  '%s has the counts of an independent reader',
  async (name, facts) => {
    const { stdout } = await unscroll(['inspect', reference('exports', name), '--json']);
    expect(JSON.parse(stdout)).toMatchObject({
      valid_gaze: facts.valid_either_eye_rows ?? facts.valid_gaze_rows,
      wheel_events: facts.wheel_events,
      key_events: facts.key_events,
      clicks: facts.mouse_button_down_events,
    });
  },
);

test("I-VT agrees with Tobii's own labels", async () => {
  const file = reference('exports/tobii-pro-lab/v24_units_in_header_decimal_comma.tsv');
  const [raw] = (await readGazePath(file)).recordings;
  const labels = await sql(
    `SELECT "Eye movement type" AS type FROM read_csv(?, all_varchar = true)`,
    file,
  );
  const { data } = withFixations(raw, { method: 'ivt', screen: raw.screen });
  const samples = [...raw.timeMs.keys()].filter((row) => raw.isSample[row]);
  const agreeing = samples.filter(
    (row) => hasPoint(data.fixation, row) === (labels[raw.sourceRow[row]].type === 'Fixation'),
  );
  expect(agreeing.length / samples.length).toBeGreaterThanOrEqual(0.95);
});

test('a real iMotions study has one sampling rate', async () => {
  const file = reference('correction/imotions-fixations.csv');
  const { sampling_rate_hz: rateHz } = JSON.parse(
    (await unscroll(['inspect', file, '--json'])).stdout,
  );
  const [, row] = (await unscroll(['quality', file])).stdout.split('\n');
  expect([Math.round(rateHz), Number(row.split(',')[2])]).toEqual([
    121,
    expect.closeTo(rateHz, 0.9),
  ]);
});
