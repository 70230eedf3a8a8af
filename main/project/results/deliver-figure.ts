import path from 'node:path';
import type { FigureRequest, MadeFigure } from '../../../shared/export/figures/options.ts';
import {
  checkFigureName,
  writeFigure,
  type FigureSource,
} from '../../media/images/render-figure.ts';
import { refuseToOverwrite } from '../../system/files/write-file.ts';
import { makeEntry } from '../cache-entry.ts';
import { cachePath } from '../cache.ts';
import { sourcePaths } from '../sources.ts';
import type { Workspace } from '../workspace.ts';

/** Writes it where the user asked, or else to the cache for the window to show and copy. */
export async function deliverFigure(
  request: Workspace & FigureRequest,
  source: FigureSource,
  problems: string[] = [],
): Promise<MadeFigure> {
  const { folder, output, options } = request;
  const write = (file: string) => writeFigure(source, file, options.widthPx);
  if (output) {
    checkFigureName(output);
    refuseToOverwrite(output, sourcePaths(request));
    await write(output);
    return { file: output, problems };
  }
  const entry = cachePath(folder, 'figure', process.pid, '.png');
  await makeEntry(entry, write);
  return { file: path.basename(entry), problems };
}
