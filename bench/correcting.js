import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { scratch, sql } from '../test/support/files.js';
import { FULL_HD, writeGazeFile } from './gaze-file.js';
import {
  measureCall,
  measureCommand,
  report,
  reportRatio,
  typical,
  typicalPair,
} from './measure.js';

export async function correcting() {
  const at = scratch({ 'calibration.json': FULL_HD });
  const correctFile = (options) =>
    measureCommand(
      [
        'correct',
        at('in.csv'),
        '--calibration',
        at('calibration.json'),
        '--image-width',
        1920,
        '--image-height',
        39_238,
        '--scroll-lag',
        25,
        '-o',
        at('out.csv'),
      ],
      options,
    );

  writeGazeFile(at('in.csv'), { rows: 1e6 });
  const copy = `COPY (FROM read_csv('${at('in.csv')}')) TO '${at('copy.csv')}'`;
  const query = path.join(import.meta.dirname, 'duckdb-query.js');
  const cold = await typical(
    () => measureCall(() => execFileSync(process.execPath, [query, copy])),
    5,
  );
  const warm = await typical(() => measureCall(() => sql(copy)), 5);
  const million = await typical(correctFile, 5);
  reportRatio('A million rows, against DuckDB copying them', million, cold, 2.5);
  reportRatio('  against DuckDB that is already running', million, warm);
  report('  peak memory', million.peakMb, ' MB', 500);
  const release = process.env.UNSCROLL_RELEASE;
  if (release) {
    const command = [process.execPath, path.join(release, 'bin', 'unscroll.js')];
    const pair = await typicalPair(correctFile, () => correctFile({ command }), 31);
    reportRatio('  against the earlier release', ...pair, 1);
  }

  writeGazeFile(at('in.csv'), { rows: 1e7 });
  reportRatio('Ten million rows, against one million', await correctFile(), million, 12);

  writeGazeFile(at('in.csv'), { rows: 1e6, extraColumns: 95 });
  const wide = await correctFile();
  const detail = `${Math.round(wide.peakMb)} MB for a file of ${Math.round(fs.statSync(at('in.csv')).size / 1e6)} MB`;
  report('Memory with 101 columns, against 6', wide.peakMb / million.peakMb, '×', 1.5, detail);
  fs.rmSync(at(), { recursive: true });
}
