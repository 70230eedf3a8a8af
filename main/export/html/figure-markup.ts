import type { Format } from '../../../shared/export/figures/figure.ts';
import { fromRgb } from '../../media/images/open-image.ts';
import { renderFigure, type FigureSource } from '../../media/images/render-figure.ts';
import { Html, markup } from './html.ts';

/** Sharp in print, at about 270 dpi on A4. */
const WIDTH_PX = 1920;
const MAX_JPEG_ROWS = 65_000;

/** As wide as the text, which is a slide's width. */
export const FULL_WIDTH: Format = { width: 1216, height: 820, margin: 0 };
export const HALF_WIDTH: Format = { width: 596, height: 0, margin: 0, pictureHeight: 770 };

/** One picture with its title and legend in it, so that it can be copied out as it is. */
export async function figureMarkup(source: FigureSource, format: Format): Promise<Html> {
  const { title, subtitle, width, windows } = source.figure;
  const canvas = await renderFigure(source, WIDTH_PX);
  const image = await fromRgb(canvas);
  const isPhoto = windows.length > 0 && canvas.height < MAX_JPEG_ROWS;
  const packed = isPhoto
    ? image.jpeg({ quality: 84, chromaSubsampling: '4:4:4', optimiseCoding: false })
    : image.png({ compressionLevel: 4 });
  const data = `data:image/${isPhoto ? 'jpeg' : 'png'};base64,${(await packed.toBuffer()).toString('base64')}`;
  const percent = Math.round((100 * width) / format.width);
  return markup`<figure><img style="width: ${percent}%" alt="${title}. ${subtitle}" src="${new Html(data)}"></figure>\n`;
}
