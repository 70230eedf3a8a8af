import path from 'node:path';
import { UserError } from '../../shared/common/errors.ts';
import {
  describeFlaw,
  MIN_FLAWED_ROWS,
  type ImageFlaw,
} from '../../shared/vision/page-image/flaws.ts';
import { imageSize } from '../media/images/open-image.ts';
import { readNarrowPage } from './read-narrow-page.ts';

const COLUMNS = 320;

/**
 * Wheel counting needs only an image's size, so an image that cannot be decoded is not refused
 * here.
 */
export async function readImageFlaw(file: string): Promise<ImageFlaw | undefined> {
  if ((await imageSize(file)).height < MIN_FLAWED_ROWS) return undefined;
  try {
    return (await readNarrowPage(file, COLUMNS)).flaw;
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

export function flawWarnings(file: string, flaw: ImageFlaw | undefined): string[] {
  return flaw ? [describeFlaw(path.basename(file), flaw)] : [];
}
