import { z } from 'zod';
import { compareNames, shortName, stemOf } from '../../common/text/names.ts';

/** What a study's folder holds besides gaze and video, in the order in which it is added. */
export const OTHER_KINDS = {
  calibration: 'Calibration',
  page: 'Page image',
  item: 'Picture of an item',
  aois: 'AOIs',
  fixedAreas: 'Fixed areas',
  variables: 'Participant variables',
  segments: 'Start and stop times',
};

export type OtherKind = keyof typeof OTHER_KINDS;

export const otherFileSchema = z.object({
  file: z.string().min(1),
  kind: z.enum(Object.keys(OTHER_KINDS) as OtherKind[]),
  /** False for a file that was only found in a folder. Such a file adds, but replaces nothing. */
  isNamed: z.boolean(),
});

export type OtherFile = z.output<typeof otherFileSchema>;

function foldersOf(file: string): string[] {
  return file.split(/[\\/]/).slice(0, -1);
}

/** Names each image by its file. Images with the same name are named by a folder that differs. */
export function namesForImages(files: readonly string[]): Map<string, string> {
  const sameNamed = Map.groupBy(files.toSorted(compareNames), (file) => stemOf(file).toLowerCase());
  return new Map(
    [...sameNamed.values()].flatMap((same) => {
      const folderAt = (file: string, up: number) => foldersOf(file).at(-up) ?? '';
      const up = [1, 2, 3].find(
        (each) => new Set(same.map((file) => folderAt(file, each))).size === same.length,
      );
      return same.map((file): [string, string] => [
        file,
        shortName((same.length > 1 && up && folderAt(file, up)) || stemOf(file)),
      ]);
    }),
  );
}
