import type { PageImage } from '../../../shared/project/edits/merge-and-split.ts';
import type { RgbImage } from '../../../shared/screen-map/calibration/find-viewport.ts';
import type { Gap } from '../../../shared/vision/discovery/stack-fragments.ts';
import { fromRgb, saveImage } from '../../media/images/open-image.ts';
import { describeSource, freePagePath } from '../../project/sources.ts';
import { writeAtomically } from '../../system/files/write-file.ts';

export async function saveStitched(
  folder: string,
  name: string,
  image: RgbImage,
  gaps: Gap[],
): Promise<PageImage> {
  const file = freePagePath(folder, name);
  await writeAtomically(file, async (temporary) =>
    saveImage((await fromRgb(image)).png({ compressionLevel: 3 }), temporary),
  );
  return {
    image: await describeSource(folder, file),
    imageWidth: image.width,
    imageHeight: image.height,
    imageScale: 1,
    stitching: { gaps },
  };
}
