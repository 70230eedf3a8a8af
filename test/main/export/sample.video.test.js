import { expect, test } from 'vitest';
import { copySample } from '../../../main/project/sample.ts';
import { TABLES_ONLY, unscroll } from '../../support/cli.js';
import { readCsv, scratch } from '../../support/files.js';

test('in the sample study, no AOI is looked at for longer than it is visible, and nothing is an overlay', async () => {
  const at = scratch();
  const flags = ['--tables', 'aoi_measures', ...TABLES_ONLY];
  const project = await copySample(at('sample'));
  await unscroll(['export', project, '-o', at('out'), ...flags]);
  const rows = await readCsv(at('out/tables/aoi_measures.csv'));
  expect(rows).toHaveLength(48);
  expect(
    rows.filter((row) => row.total_fixation_ms > row.visible_ms || row.visible_ms > row.counted_ms),
  ).toEqual([]);
  // The shop's chat button is fixed, and its screenshot shows it 15 px further right.
  expect((await unscroll(['overlays', project])).stderr).toMatch(
    /No included segment shows an overlay/,
  );
});
