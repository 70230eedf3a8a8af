import { expect, test } from 'vitest';
import { normaliseTimes, resampleAt40Hz } from '../../shared/analyses/peekbank/resample.ts';
import { readCsv } from '../support/files.js';
import { reference } from '../support/reference.js';

test('rezeroing, normalising and resampling follow the current gap rule', async () => {
  const input = await readCsv(reference('methods/peekbank/input_aoi.csv'));
  const rows = [...Map.groupBy(input, ({ trial_id: id }) => id).values()].flatMap((samples) => {
    const [{ trial_id, administration_id, point_of_disambiguation: onsetMs }] = samples;
    const grid = resampleAt40Hz(
      normaliseTimes(
        samples.map(({ t }) => t),
        onsetMs,
        true,
      ),
    );
    return grid.map(({ timeMs, sample }) => ({
      t_norm: timeMs,
      aoi: samples[sample]?.aoi ?? 'missing',
      trial_id,
      administration_id,
    }));
  });
  const numbered = rows.map((row, id) => ({ ...row, aoi_timepoint_id: id }));
  expect(numbered).toEqual(
    await readCsv(reference('methods/peekbank/expected_aoi_current_gap_rule.csv')),
  );
});
