import { LIMITS } from '../../../shared/common/limits.ts';
import { overlapShare, type Box } from '../../../shared/common/math/boxes.ts';
import type { Page } from '../../../shared/project/model.ts';
import { growthOf } from '../../../shared/project/versions.ts';
import type { RgbImage } from '../../../shared/screen-map/calibration/find-viewport.ts';
import type { VersionMap } from '../../../shared/screen-map/version-map.ts';
import { findCards } from '../../../shared/vision/layout/cards.ts';
import { findLayout, type Layout } from '../../../shared/vision/layout/layout.ts';
import {
  AROUND_ITEM_PX,
  cardsLacked,
  growImage,
  itemsToAdd,
  leftOnPage,
  withAround,
  type Addition,
} from '../../../shared/vision/versions/grow-page.ts';
import { fromRgb, readRgb } from '../../media/images/open-image.ts';
import { readLayout } from '../../vision/read-layout.ts';
import type { DraftImages } from './save-page.ts';

/** Where everyone has a feed of their own, the image would grow without end. */
const MAX_GROWN_PIXELS = Math.min(LIMITS.imagePixels, 60e6);
const SAME_BOX_SHARE = 0.9;

async function resized(
  image: RgbImage,
  factor: number,
  part?: ReturnType<typeof withAround>,
): Promise<RgbImage> {
  const { width, height } = part ?? image;
  const whole = await fromRgb(image);
  const size = {
    width: Math.max(1, Math.round(width * factor)),
    height: Math.max(1, Math.round(height * factor)),
  };
  const pixels = await (part ? whole.extract(part) : whole)
    .resize({ ...size, fit: 'fill' })
    .raw()
    .toBuffer();
  return { ...size, pixels };
}

/** A page that versions are compared with. Its image takes in the items that only they have. */
export class GrowingPage {
  /** Undefined until an item is added. */
  private grown: RgbImage | undefined;
  /** In page pixels. */
  private readonly varying: Box[] = [];
  /** Whether some items were left out, since the image would be too large. */
  private isFull = false;
  /** Whether the image ended at a card before it grew. */
  private endsAtCard = false;
  private readonly file: string;
  private readonly imageScale: number;
  private known: Layout | undefined;

  constructor(file: string, imageScale: number) {
    this.file = file;
    this.imageScale = imageScale;
  }

  async layout(): Promise<Layout> {
    const { grown, file, imageScale } = this;
    return (this.known ??= grown
      ? findLayout(imageScale === 1 ? grown : await resized(grown, 1 / imageScale))
      : await readLayout(file, imageScale));
  }

  /** Frees the memory of the layout. */
  forget(): void {
    this.known = undefined;
  }

  /** Returns whether the image has changed. */
  async takeItemsOf(version: RgbImage, map: VersionMap): Promise<boolean> {
    const { imageScale } = this;
    const items = itemsToAdd(map);
    if (items.length === 0) return false;
    const additions: Addition[] = [];
    for (const item of items) {
      const picture = await resized(version, imageScale / map.zoom, withAround(item, version));
      additions.push({
        picture,
        left: (leftOnPage(map, item) - AROUND_ITEM_PX / map.zoom) * imageScale,
      });
    }
    const { image, boxes } = growImage(this.grown ?? (await readRgb(this.file)), additions);
    if (image.width * image.height > MAX_GROWN_PIXELS) {
      this.isFull = true;
      return false;
    }
    const insetPx = AROUND_ITEM_PX / map.zoom;
    const added = boxes.map(({ left, top, right, bottom }) => ({
      left: left / imageScale + insetPx,
      top: top / imageScale + insetPx,
      right: right / imageScale - insetPx,
      bottom: bottom / imageScale - insetPx,
    }));
    const layout = await this.layout();
    this.varying.push(...cardsLacked(layout, map), ...added);
    if (!this.grown) this.endsAtCard = findCards(layout).at(-1)?.block.end === layout.tokens.length;
    this.grown = image;
    this.forget();
    return true;
  }

  /** Saves the image, and returns the fields of the page that change. */
  async save(images: DraftImages, page: Page) {
    const fields = this.grown && (await this.saveGrown(images, page, this.grown));
    const { sha256 } = (fields ?? page).image;
    return { ...fields, ...(this.isFull && { fullSha256: sha256 }) };
  }

  private async saveGrown(images: DraftImages, page: Page, grown: RgbImage) {
    const draft = await images.add(grown);
    const { image, imageHeight } = await images.keep(draft, `${page.name} with all items`, []);
    const earlier = growthOf(page) ?? {
      ownImage: page.image,
      ownHeight: page.imageHeight,
      endsAtCard: this.endsAtCard,
      varying: [],
    };
    const all = [...earlier.varying, ...this.varying];
    const varying = all.filter(
      (box, index) => all.findIndex((other) => overlapShare(other, box) > SAME_BOX_SHARE) === index,
    );
    return { image, imageHeight, growth: { ...earlier, grownSha256: image.sha256, varying } };
  }
}
