import { readAois, type Snapper } from '../../shared/aois/aoi-files.ts';
import { findElements, type PageElement } from '../../shared/aois/snapping/elements.ts';
import { elementAt, STRIP, stripAt } from '../../shared/aois/snapping/snap.ts';
import { xywhOfBox } from '../../shared/common/math/boxes.ts';
import { getRow } from '../../shared/project/lookup.ts';
import { readRgb } from '../media/images/open-image.ts';
import { openSource } from '../project/sources.ts';
import type { Workspace } from '../project/workspace.ts';
import { fileSource } from '../system/files/read-file.ts';

type PageRequest = Workspace & { pageId: string };

/** A wider page comes from a high-density screen, where everything is drawn larger. */
const MAX_WIDTH_PX = 2600;

/** What a click can snap to in one strip of a page, in page pixels. */
export async function findPageElements(
  request: PageRequest & { stretch: number },
): Promise<PageElement[]> {
  const { image, imageWidth, imageHeight, imageScale } = getRow(
    request.project,
    'pages',
    request.pageId,
  );
  const { rowsPx, marginPx } = STRIP;
  const imageRow = (pageY: number) => Math.round(pageY * imageScale);
  const top = Math.max(0, imageRow(request.stretch * rowsPx - marginPx));
  const bottom = Math.min(imageHeight, imageRow((request.stretch + 1) * rowsPx + marginPx));
  if (top >= bottom) return [];

  const shrink =
    Math.max(1, imageScale) * Math.ceil(imageWidth / Math.max(1, imageScale) / MAX_WIDTH_PX);
  const [width, height] = [imageWidth, bottom - top].map((px) => Math.ceil(px / shrink));
  const rows = await readRgb(await openSource(request.folder, image), (whole) =>
    whole
      .extract({ left: 0, top, width: imageWidth, height: bottom - top })
      // Sharper kernels cause ringing, which adds false edges.
      .resize(width, height, { fit: 'fill', kernel: 'linear' }),
  );

  const pageX = (x: number) => Math.round((x * imageWidth) / rows.width / imageScale);
  const pageY = (y: number) => Math.round((top + (y * (bottom - top)) / rows.height) / imageScale);
  const isCutOff = (element: PageElement) =>
    (top > 0 && element.top <= 1) || (bottom < imageHeight && element.bottom >= rows.height - 1);
  return findElements(rows)
    .filter((element) => !isCutOff(element))
    .map((element) => ({
      kind: element.kind,
      left: pageX(element.left),
      top: pageY(element.top),
      right: pageX(element.right),
      bottom: pageY(element.bottom),
    }));
}

function snapperFor(request: PageRequest): Snapper {
  const strips = new Map<number, PageElement[]>();
  return async (point) => {
    const strip = stripAt(point.y);
    const elements = strips.get(strip) ?? (await findPageElements({ ...request, stretch: strip }));
    strips.set(strip, elements);
    const element = elementAt(elements, point);
    return element && xywhOfBox(element);
  };
}

export function readPageAois(request: PageRequest & { file: string }) {
  return readAois(fileSource(request.file), snapperFor(request));
}
