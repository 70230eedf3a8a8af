import fs from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';
import { sampleFolder } from '../main/project/sample.ts';
import { add, update } from '../shared/project/edits/changes.ts';
import { newRow } from '../shared/project/model.ts';
import { unscroll } from '../test/support/cli.js';
import { scratch } from '../test/support/files.js';
import { editProject, readProject } from '../test/support/study.js';
import { FULL_HD, writeGazeFile } from './gaze-file.js';

/** A project of simulated recordings on the sample's article, each with one segment. */
export async function buildProject({ count, rows, rateHz = 120, prepare }) {
  const at = scratch({
    'calibration.json': FULL_HD,
    'aois.json': readProject(sampleFolder()).pages[0].aois,
  });
  fs.mkdirSync(at('recordings'));
  await sharp(path.join(sampleFolder(), 'pages/article.png'))
    .resize(1920)
    .toFile(at('article.png'));
  for (let seed = 1; seed <= count; seed++)
    writeGazeFile(at(`recordings/P${seed}.csv`), { rows, rateHz, seed });
  prepare?.(at);
  await unscroll([
    'add',
    at('project'),
    at('recordings'),
    '--page',
    at('article.png'),
    '--calibration',
    at('calibration.json'),
    '--aois',
    `article=${at('aois.json')}`,
  ]);
  editProject(at('project'), ({ recordings, pages }) =>
    recordings.flatMap((recording, index) => [
      update('recordings', recording, {
        variables: { group: 'ab'[index % 2] },
        shiftOrigin: 'user',
      }),
      add(
        'segments',
        newRow('segments', {
          recordingId: recording.id,
          pageId: pages[0].id,
          startMs: 0,
          stopMs: (rows * 1000) / rateHz,
        }),
      ),
    ]),
  );
  return at;
}
