// Runs the check (shared/vision/check) on a finished track. It knows nothing of how that was found.
import type { PixelRect, Size } from '../../shared/common/math/geometry.ts';
import { viewportOf } from '../../shared/screen-map/calibration/calibration.ts';
import type { PageCheck } from '../../shared/screen-map/scroll/page-check.ts';
import type { VideoTrack } from '../../shared/screen-map/scroll/video-track.ts';
import type { Picture } from '../../shared/vision/check/expected-picture.ts';
import { PageChecker, shrunken } from '../../shared/vision/check/page-checker.ts';
import { momentsAtRest, stepOfFrame, type Moment } from '../../shared/vision/check/rests.ts';
import { loadSharp } from '../media/images/open-image.ts';
import type { VideoInfo } from '../media/video/probe.ts';
import { readFrames } from '../media/video/read-frames.ts';
import type { CopiedArea, SparseCopy } from '../media/video/sparse-copy.ts';

/** The screen's size, and where it lies in the video. */
interface ScreenInFrame {
  screen: Size;
  picture: PixelRect;
}

export type PlacedTrack = VideoTrack & { geometry: ScreenInFrame };

export interface CheckRequest {
  file: string;
  video: VideoInfo;
  /** A page image in grey, at its own size. */
  readPage(pageIndex: number): Picture | Promise<Picture>;
  /** Saves decoding the video again. */
  copy?: SparseCopy;
  /** A checked track of the same video, and for each of its pages the index now, or -1. */
  earlier?: { track: VideoTrack; indexes: number[] };
}

/** The frames of one read are named on a command line, whose length Windows limits. */
const MAX_FRAMES_PER_READ = 240;
/** Over a longer gap, seeking is quicker than decoding. */
const MAX_GAP_MS = 20_000;

const NO_PICTURE: Picture = { width: 0, height: 0, pixels: new Uint8Array() };

export function comparedArea({ screen, picture }: ScreenInFrame): CopiedArea {
  return { crop: picture, size: shrunken(screen) };
}

async function atScreenScale(page: Picture, imageScale: number): Promise<Picture> {
  if (imageScale === 1) return page;
  const width = Math.max(1, Math.round(page.width / imageScale));
  const height = Math.max(1, Math.round(page.height / imageScale));
  const sharp = await loadSharp();
  const raw = { width: page.width, height: page.height, channels: 1 } as const;
  const pixels = await sharp(page.pixels, { raw, limitInputPixels: false })
    .resize(width, height, { fit: 'fill' })
    .toColourspace('b-w')
    .raw()
    .toBuffer();
  return { width, height, pixels };
}

/** All that the check of a page depends on, besides the video and the image. */
function mapOfPage(track: VideoTrack, pageIndex: number): string {
  const steps = momentsAtRest(track)
    .filter((moment) => moment.pageIndex === pageIndex)
    .map(({ frame, rest }) => [frame, rest, stepOfFrame(track, frame)]);
  return JSON.stringify([track.imageScales[pageIndex], steps]);
}

function earlierCheck({ earlier }: CheckRequest, track: VideoTrack, pageIndex: number) {
  const index = earlier?.indexes.indexOf(pageIndex) ?? -1;
  const check = earlier?.track.checks?.[index];
  const isValid = check && mapOfPage(earlier.track, index) === mapOfPage(track, pageIndex);
  return isValid ? check : undefined;
}

function splitIntoReads(moments: readonly Moment[]): Moment[][] {
  const reads: Moment[][] = [];
  for (const moment of moments) {
    const last = reads.at(-1) ?? [];
    const gapMs = moment.timeMs - (last.at(-1)?.timeMs ?? -Infinity);
    if (gapMs <= MAX_GAP_MS && last.length < MAX_FRAMES_PER_READ) last.push(moment);
    else reads.push([moment]);
  }
  return reads;
}

type Compare = (pixels: Uint8Array, moment: Moment) => void;

async function readFromVideo(
  { file, video }: CheckRequest,
  area: CopiedArea,
  moments: readonly Moment[],
  compare: Compare,
): Promise<void> {
  for (const read of splitIntoReads(moments)) {
    // With a variable frame rate, one frame can be on the screen at many moments.
    const byFrame = Map.groupBy(read, ({ frame }) => frame);
    const only = [...byFrame.keys()].filter((frame) => frame < video.frameTimesMs.length);
    if (only.length === 0) continue;
    await readFrames({
      file,
      video,
      ...area,
      only,
      onFrame(pixels, index) {
        for (const moment of byFrame.get(only[index]!)!) compare(pixels, moment);
      },
    });
  }
}

/** Adds the checks to a track. Those of pages whose map has not changed are kept. */
export async function checkTrack<Track extends PlacedTrack>(
  request: CheckRequest,
  track: Track,
): Promise<Track> {
  if (!track.calibration) return track;
  const viewport = viewportOf(track.calibration);
  const kept = track.imageScales.map((_, index) => earlierCheck(request, track, index));
  const moments = momentsAtRest(track).filter(({ pageIndex }) => !kept[pageIndex]);
  const pages = new Map<number, Picture>();
  for (const index of new Set(moments.map(({ pageIndex }) => pageIndex)))
    pages.set(index, await atScreenScale(await request.readPage(index), track.imageScales[index]!));

  const checkers = new Map<number, PageChecker>();
  const newChecker = (index: number) =>
    new PageChecker(pages.get(index) ?? NO_PICTURE, track.geometry.screen, viewport);
  const compare: Compare = (pixels, moment) => {
    const { pageIndex, frame } = moment;
    if (!checkers.has(pageIndex)) checkers.set(pageIndex, newChecker(pageIndex));
    checkers.get(pageIndex)!.add(pixels, stepOfFrame(track, frame), moment);
  };
  const area = comparedArea(track.geometry);
  const byTime = new Map(moments.map((moment) => [moment.timeMs, moment]));
  const isDone =
    moments.length === 0 ||
    (await request.copy?.read(area, (pixels, timeMs) => {
      if (byTime.has(timeMs)) compare(pixels, byTime.get(timeMs)!);
    }));
  if (!isDone) {
    checkers.clear();
    await readFromVideo(request, area, moments, compare);
  }
  const checks = kept.map(
    (check, index): PageCheck =>
      check ?? (checkers.get(index) ?? newChecker(index)).finish(track.drawnIn),
  );
  return { ...track, checks };
}
