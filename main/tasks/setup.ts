import path from 'node:path';
import {
  makeCalibration,
  wholeScreen,
  type Calibration,
} from '../../shared/screen-map/calibration/calibration.ts';
import { findViewport } from '../../shared/screen-map/calibration/find-viewport.ts';
import { fromRgb, readRgb, saveImage } from '../media/images/open-image.ts';
import { isJsonFile, readCalibration } from '../media/images/read-calibration.ts';
import { cachePath, ensureFile } from '../project/cache.ts';
import { hashOf } from '../project/sources.ts';

export interface SetupFile {
  calibration: Calibration;
  /** The screenshot's name in the cache. */
  screenshot?: string;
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
  const copy = cachePath(folder, 'screenshot', await hashOf(folder, file), '.png');
  await ensureFile(copy, async (output) => saveImage((await fromRgb(image)).png(), output));
  const screenshot = path.basename(copy);
  const found = findViewport(image);
  if ('viewport' in found)
    return { screenshot, calibration: makeCalibration(image, found.viewport, null) };
  const calibration = wholeScreen(image);
  return { screenshot, calibration, problem: `${path.basename(file)}: ${found.problem}` };
}
