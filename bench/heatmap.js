import sharp from 'sharp';
import { unscroll } from '../test/support/cli.js';
import { readJson, scratch } from '../test/support/files.js';
import { reference } from '../test/support/reference.js';
import { measureCall, measureCommand, report, reportRatio, typical } from './measure.js';

export async function heatmap() {
  const at = scratch();
  const page = reference('correction/page-39238.png');
  await unscroll(
    ['correct', ...readJson(reference('correction/cases.json')).study, '-o', at('corrected.csv')],
    { cwd: reference('correction') },
  );
  sharp.cache(false);
  const baseline = await typical(() =>
    measureCall(() => sharp(page).png().toFile(at('plain.png'))),
  );
  const drawn = await typical(() =>
    measureCommand(['heatmap', at('corrected.csv'), '--page', page, '-o', at('heat.png')]),
  );
  reportRatio('A page of 39,238 px, against sharp decoding and encoding', drawn, baseline, 10);
  report('  peak memory', drawn.peakMb, ' MB', 700);
}
