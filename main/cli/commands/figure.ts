import { InvalidArgumentError, type Command } from 'commander';
import { UserError } from '../../../shared/common/errors.ts';
import { kindNamed } from '../../../shared/export/figures/kinds.ts';
import {
  FIGURE_WIDTHS_PX,
  figureOptionsSchema,
  WHOLE_CROP_NAMES,
  type Crop,
} from '../../../shared/export/figures/options.ts';
import { checkFigureName } from '../../media/images/render-figure.ts';
import { makePageFigure } from '../../tasks/results.ts';
import { wholeNumberIn, withHeatOptions } from '../terminal/options.ts';
import { print, progressLine, warn } from '../terminal/output.ts';
import {
  requestFromFlags,
  withPictureOptions,
  type PictureFlags,
} from '../terminal/picture-options.ts';

interface FigureFlags extends PictureFlags {
  crop?: Crop;
  title?: string;
  width?: number;
}

const CROP_HELP = `${WHOLE_CROP_NAMES.join(', ')}, aoi=NAME or area=X,Y,WIDTH,HEIGHT`;

function crop(text: string): Crop {
  const whole = WHOLE_CROP_NAMES.find((name) => name === text);
  if (whole) return whole;
  if (text.startsWith('aoi=')) return { aoi: text.slice('aoi='.length) };
  const numbers = /^area=([\d.]+),([\d.]+),([\d.]+),([\d.]+)$/.exec(text)?.slice(1).map(Number);
  const [x, y, width, height] = numbers ?? [];
  const parsed = figureOptionsSchema.safeParse({ crop: { area: { x, y, width, height } } });
  if (parsed.success) return parsed.data.crop;
  throw new InvalidArgumentError(`Give ${CROP_HELP}.`);
}

async function drawFigure(location: string, flags: FigureFlags): Promise<void> {
  checkFigureName(flags.output);
  if (flags.crop && kindNamed(flags.kind).isChart)
    throw new UserError(`${flags.kind} is a chart, so it has no page to crop. Leave out --crop.`);
  const options = figureOptionsSchema.parse({
    crop: flags.crop,
    title: flags.title,
    widthPx: flags.width,
  });
  const request = { ...requestFromFlags(location, flags), options };
  const { file, problems } = await makePageFigure(request, progressLine('Drawing'));
  warn(problems);
  print(file);
}

export function defineCommand(command: Command): void {
  const { least, usual, most } = FIGURE_WIDTHS_PX;
  command
    .description('draw a picture of a page for a slide or a paper, with title, n and legend')
    .argument('<project>')
    .requiredOption('-o, --output <file>', 'the PNG or SVG to write');
  withPictureOptions(command)
    .optionsGroup('Figure:')
    .option('--crop <part>', `${CROP_HELP} (default: seen)`, crop)
    .option('--title <text>', 'replaces the default title; "" for no title')
    .option(
      '--width <px>',
      `width in pixels of a figure that fills a slide (default: ${usual})`,
      wholeNumberIn(least, most),
    );
  withHeatOptions(command).action(drawFigure);
}
