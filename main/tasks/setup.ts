import path from 'node:path';
import type { Source } from '../../shared/project/model.ts';
import {
  makeCalibration,
  wholeScreen,
  type Calibration,
} from '../../shared/screen-map/calibration/calibration.ts';
import { findViewport } from '../../shared/screen-map/calibration/find-viewport.ts';
import { fromRgb, readRgb, saveImage } from '../media/images/open-image.ts';
import { isJsonFile, readCalibration } from '../media/images/read-calibration.ts';
import { cachePath, ensureFile } from '../project/cache.ts';
import { describeSource, openSource } from '../project/sources.ts';

export interface SetupFile {
  calibration: Calibration;
  screenshot?: Source;
  /** Why no viewport was found. It is then the whole screen, and the user adjusts it. */
  problem?: string;
}

export async function readSetupFile({
  folder,
  file,
}: {
  folder: string;
  file: string;
}): Promise<SetupFile> {
  if (isJsonFile(file)) return { calibration: await readCalibration(file) };
  const image = await readRgb(file);
  const screenshot = await describeSource(folder, file);
  const found = findViewport(image);
  if ('viewport' in found)
    return { screenshot, calibration: makeCalibration(image, found.viewport, null) };
  const calibration = wholeScreen(image);
  return { screenshot, calibration, problem: `${path.basename(file)}: ${found.problem}` };
}

/** The name in the cache of a copy that a browser can show. */
export async function screenshotFile({
  folder,
  source,
}: {
  folder: string;
  source: Source;
}): Promise<string> {
  const copy = cachePath(folder, 'screenshot', source.sha256, '.png');
  await ensureFile(copy, async (output) => {
    const image = await readRgb(await openSource(folder, source));
    await saveImage((await fromRgb(image)).png(), output);
  });
  return path.basename(copy);
}
