import { compareNames, stemOf } from '../../common/text/names.ts';

export const EXTENSIONS = {
  gaze: ['csv', 'tsv', 'txt', 'asc', 'xlsx', 'xls', 'json', 'gz', 'gazedata'],
  video: ['mp4', 'mkv', 'webm', 'mov', 'avi', 'wmv', 'm4v'],
  table: ['csv', 'tsv', 'txt', 'xlsx'],
  image: ['png', 'jpg', 'jpeg', 'webp', 'tif', 'tiff'],
};

/** Words that describe the kind of file, not the participant. */
const KIND_WORD =
  /^(gaze|all|data|export|raw|samples?|eye|et|fixations?|screen|scrrec|recording|rec|video|capture)$/i;

export function hasExtension(file: string, kind: keyof typeof EXTENSIONS): boolean {
  return EXTENSIONS[kind].includes(file.split('.').at(-1)!.toLowerCase());
}

function folderOf(file: string): string {
  return file.replace(/[\\/]?[^\\/]*$/, '');
}

/** The file's name without words such as "gaze", or else its folder's. */
export function participantNameOf(file: string): string {
  const parts = stemOf(file)
    .normalize()
    .replace(/^(sub-.*)_recording-[^_]+_physio$/, '$1')
    .split(/([\s_-]+)/);
  while (parts.length > 0 && KIND_WORD.test(parts.at(-1)!)) parts.splice(-2);
  while (parts.length > 2 && KIND_WORD.test(parts[0]!) && !/^\d+$/.test(parts[2]!))
    parts.splice(0, 2);
  return parts.join('') || folderOf(file).split(/[\\/]/).at(-1) || stemOf(file);
}

/** "P01" and "p_1" have the same words, and "P1" and "P10" do not. */
function wordsOf(file: string): string[] {
  const words =
    participantNameOf(file)
      .toLowerCase()
      .match(/\p{L}+|\d+/gu) ?? [];
  return words.filter((word) => !KIND_WORD.test(word)).map((word) => word.replace(/^0+(?=\d)/, ''));
}

const RULES: ((gaze: string, video: string) => boolean)[] = [
  (gaze, video) =>
    folderOf(gaze) === folderOf(video) && wordsOf(gaze).join() === wordsOf(video).join(),
  (gaze, video) => wordsOf(gaze).join() === wordsOf(video).join(),
  (gaze, video) => {
    const [first, second] = [gaze, video].map((file) => `,${wordsOf(file).join()},`) as [
      string,
      string,
    ];
    return first.includes(second) || second.includes(first);
  },
];

export interface Pair {
  gaze: string;
  /** Further parts of the same table. */
  moreGaze: string[];
  events?: string;
  video: string | null;
}

/** One participant's file names differ only in trial and screen (Gorilla), or in the eye (BIDS). */
function withoutPart(file: string): string {
  return file
    .replace(/(eyetracking_(?:collection|calibration))[-\d]*(\.\w+)$/i, '$1$2')
    .replace(/_recording-(?:eye\d|left|right)(_physio\.)/i, '$1');
}

/** Pairs by name. A video that fits two gaze files, or the reverse, is left for the user. */
export function pairFiles(files: readonly string[]): { pairs: Pair[]; videos: string[] } {
  const sorted = files.toSorted(compareNames);
  const videos = sorted.filter((file) => hasExtension(file, 'video'));
  const tables = Map.groupBy(
    sorted.filter((file) => !videos.includes(file)),
    withoutPart,
  );
  const pairs = [...tables.values()].map(([gaze, ...moreGaze]): Pair => ({
    gaze: gaze!,
    moreGaze,
    video: null,
  }));
  const free = new Set(videos);
  for (const fits of RULES) {
    const open = pairs.filter(({ video }) => video === null);
    const options = open.map(({ gaze }) => [...free].filter((video) => fits(gaze, video)));
    open.forEach((pair, index) => {
      const [video, second] = options[index]!;
      if (!video || second || options.filter((others) => others.includes(video)).length > 1) return;
      pair.video = video;
      free.delete(video);
    });
  }
  if (pairs.length === 1 && videos.length === 1) pairs[0]!.video = videos[0]!;
  return { pairs, videos };
}
