import type { Size } from '../../../shared/common/math/geometry.ts';
import type { PageImage } from '../../../shared/project/edits/merge-and-split.ts';
import type { RgbImage } from '../../../shared/screen-map/calibration/find-viewport.ts';
import type { Gap } from '../../../shared/vision/discovery/stack-fragments.ts';
import { fromRgb, saveImage } from '../../media/images/open-image.ts';
import { describeSource } from '../../project/sources.ts';
import { keepStitched, pagesFolder } from '../../project/stitched-images.ts';
import { claimPartial, discardPartial } from '../../system/files/partials.ts';
import { writeAtomically } from '../../system/files/write-file.ts';

export interface DraftImage extends Size {
  partial: string;
}

/** Stitched images stay partial files until all are made, so a cancel or a failure leaves none. */
export class DraftImages {
  private readonly folder: string;
  private readonly partials: string[] = [];

  constructor(projectFolder: string) {
    this.folder = projectFolder;
  }

  /** A path to write an image to. */
  claim(): string {
    this.partials.push(claimPartial(pagesFolder(this.folder), '.png'));
    return this.partials.at(-1)!;
  }

  async add(image: RgbImage): Promise<DraftImage> {
    const partial = this.claim();
    await writeAtomically(partial, async (temporary) =>
      saveImage((await fromRgb(image)).png({ compressionLevel: 3 }), temporary),
    );
    return { partial, width: image.width, height: image.height };
  }

  async keep(draft: DraftImage, name: string, gaps: Gap[]): Promise<PageImage> {
    const file = await keepStitched(this.folder, name, draft.partial);
    return {
      image: await describeSource(this.folder, file),
      imageWidth: draft.width,
      imageHeight: draft.height,
      imageScale: 1,
      stitching: { gaps },
    };
  }

  [Symbol.dispose](): void {
    this.partials.forEach(discardPartial);
  }
}
