import { fileError } from '../../../shared/common/errors.ts';
import { checkJson } from '../../../shared/common/json.ts';
import { readHead } from '../../../shared/common/table/byte-source.ts';
import { asText } from '../../../shared/common/table/encoding.ts';
import {
  calibrationSchema,
  makeCalibration,
  type Calibration,
} from '../../../shared/screen-map/calibration/calibration.ts';
import { findViewport } from '../../../shared/screen-map/calibration/find-viewport.ts';
import { fileSource, readJsonFile } from '../../system/files/read-file.ts';
import { readRgb } from './open-image.ts';

export async function calibrateFromScreenshot(
  file: string,
  scrollPixels: number | null,
): Promise<Calibration> {
  const image = await readRgb(file);
  const found = findViewport(image);
  if ('problem' in found) {
    throw fileError(
      file,
      found.problem,
      'Take a screenshot of the whole screen with the calibration page open and nothing over its corners.',
    );
  }
  return makeCalibration(image, found.viewport, scrollPixels);
}

export function isJsonFile(file: string): boolean {
  return (
    /\.json$/i.test(file) ||
    /^\s*[[{]/.test(new TextDecoder().decode(readHead(asText(fileSource(file)), 256)))
  );
}

/** Reads JSON or a screenshot. Pixels per notch, if given, replace the file's. */
export async function readCalibration(file: string, scrollPixels?: number): Promise<Calibration> {
  if (!isJsonFile(file)) return calibrateFromScreenshot(file, scrollPixels ?? null);

  const json = readJsonFile(file);
  // What `unscroll track` prints holds a calibration too.
  const inner = (json as { calibration?: unknown }).calibration ?? json;
  const calibration = checkJson(file, inner, calibrationSchema, 'a calibration');
  return { ...calibration, scroll_pixels: scrollPixels ?? calibration.scroll_pixels };
}
