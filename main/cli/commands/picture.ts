import type { Command } from 'commander';
import { savePicture } from '../../tasks/results.ts';
import { withStyleOptions } from '../terminal/options.ts';
import { print, progressLine, warn } from '../terminal/output.ts';
import {
  requestFromFlags,
  withPictureOptions,
  type PictureFlags,
} from '../terminal/picture-options.ts';
async function drawPicture(location: string, flags: PictureFlags): Promise<void> {
  const request = {
    ...requestFromFlags(location, flags),
    transparent: flags.transparent ?? false,
    inPieces: flags.pieces ?? false,
  };
  const { files, problems } = await savePicture(request, progressLine('Drawing'));
  warn(problems);
  print(files.join('\n'));
}

export function defineCommand(command: Command): void {
  command
    .description("draw one picture of a page, at the page's own size")
    .argument('<project>')
    .requiredOption('-o, --output <file>', 'the PNG to write');
  withStyleOptions(withPictureOptions(command)).action(drawPicture);
}
