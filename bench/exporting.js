import fs from 'node:fs';
import { sql } from '../test/support/files.js';
import { measureCall, measureCommand, report, reportRatio } from './measure.js';
import { buildProject } from './project.js';

const TEN_MINUTES = 10 * 60 * 120;

export async function exporting() {
  const run = (at) => measureCommand(['export', at('project'), '-o', at('out')]);
  const ten = await run(await buildProject({ count: 10, rows: TEN_MINUTES }));
  const at = await buildProject({ count: 100, rows: TEN_MINUTES });
  const baseline = await measureCall(() =>
    sql(`COPY (FROM read_csv('${at('recordings/*.csv')}')) TO '${at('copy.csv')}'`),
  );
  const hundred = await run(at);
  reportRatio('100 recordings of 10 minutes, against DuckDB copying them', hundred, baseline, 5);
  report('  time', hundred.ms / 1000, ' s', 60);
  report(
    '  peak memory, against 10 recordings',
    hundred.peakMb / ten.peakMb,
    '×',
    1.5,
    `${Math.round(hundred.peakMb)} MB against ${Math.round(ten.peakMb)} MB`,
  );
  reportRatio('  again with nothing changed', await run(at), hundred, 0.1);
  fs.rmSync(at(), { recursive: true });
}
