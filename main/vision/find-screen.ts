import { fileError } from '../../shared/common/errors.ts';
import { wholeRect, type PixelRect, type Size } from '../../shared/common/math/geometry.ts';
import { remedy } from '../../shared/common/text/remedies.ts';
import {
  formatScreenInVideo,
  type ScreenInVideo,
} from '../../shared/screen-map/calibration/screen-in-video.ts';
import type { GreyImage } from '../../shared/vision/pixels/strips.ts';
import { findCandidates, isPlainScreen } from '../../shared/vision/screen/candidates.ts';
import { chooseScreen, type FoundScreen } from '../../shared/vision/screen/choose.ts';
import { isOneScreen } from '../../shared/vision/screen/shapes.ts';
import type { VideoInfo } from '../media/video/probe.ts';
import { readFrames } from '../media/video/read-frames.ts';

/** Scores a part of some stills as the possible screen. 0 if nothing suggests that it is. */
export type ScreenTest = (stills: GreyImage[], picture: PixelRect) => number;

export interface ScreenTests {
  test: ScreenTest;
  /** A slower test. It runs on the likely parts, and only if the first test finds nothing. */
  slowTest?: ScreenTest;
}

export interface ScreenRequest {
  file: string;
  video: VideoInfo;
  /** The screen's size, if it is known. */
  screen: Size | undefined;
  stated: ScreenInVideo | undefined;
  /** Called only for a video that is not clearly one screen. */
  prepareTests(): Promise<ScreenTests>;
  /** The part of the video to look at. */
  range?: { startMs: number; stopMs: number };
}

const STILLS_PER_ROUND = 6;
/** The sampling phase of each round of stills. It can take several rounds to hit a short visit. */
const ROUND_PHASES = [0.5, 0.01, 0.25, 0.75, 0.125, 0.625, 0.375, 0.875];

async function readStills({ file, video }: ScreenRequest, timesMs: number[]) {
  const size = { width: video.width, height: video.height };
  const stills: GreyImage[] = [];
  const onFrame = (pixels: Uint8Array) => stills.push({ ...size, pixels: pixels.slice() });
  for (const atMs of timesMs) {
    await readFrames({ file, video, crop: wholeRect(video), size, atMs, onFrame });
  }
  return stills;
}

function readRound(request: ScreenRequest, phase: number): Promise<GreyImage[]> {
  const lastMs = request.video.frameTimesMs.at(-1)!;
  const startMs = Math.max(0, request.range?.startMs ?? 0);
  const stepMs = (Math.min(lastMs, request.range?.stopMs ?? lastMs) - startMs) / STILLS_PER_ROUND;
  const timesMs = Array.from(
    { length: STILLS_PER_ROUND },
    (_, at) => startMs + (at + phase) * stepMs,
  );
  return readStills(request, timesMs);
}

/**
 * Nearly every video is one screen from edge to edge, and its first frame is enough to check that.
 */
async function isClearlyOneScreen(request: ScreenRequest): Promise<boolean> {
  if (!isOneScreen(request.video, request.screen)) return false;
  const stills = await readStills(request, [0]);
  return stills.length > 0 && isPlainScreen(stills, request.screen);
}

function checkStated({ file, video }: ScreenRequest, stated: ScreenInVideo): PixelRect {
  const { x, y, width, height } = stated;
  if (x + width <= video.width && y + height <= video.height)
    return [x, y, x + width - 1, y + height - 1];
  throw fileError(
    file,
    `the screen's position is given as ${formatScreenInVideo(stated)} (x, y, width, height), but the video is only ${video.width}×${video.height}.`,
    `${remedy('screenInVideo')} Or leave it out, so that Unscroll finds the screen.`,
  );
}

/** Finds the study's screen in a video that may also show black bars or other monitors. */
export async function findScreen(request: ScreenRequest): Promise<FoundScreen> {
  const { video, screen, stated } = request;
  const plain: FoundScreen = { picture: wholeRect(video), beside: 'nothing', isSure: true };
  if (stated) return { ...plain, picture: checkStated(request, stated) };
  if (await isClearlyOneScreen(request)) return plain;
  const stills = await readRound(request, ROUND_PHASES[0]!);
  if (stills.length === 0) return plain;

  const { test, slowTest } = await request.prepareTests();
  const candidates = findCandidates(stills, screen);
  const weigh = (round: GreyImage[]) => candidates.map(({ picture }) => test(round, picture));
  let evidence = weigh(stills);
  const isUndecided = () =>
    candidates.some(({ beside, isLikely }) => beside === 'monitor' && (isLikely || screen)) &&
    evidence.every((value) => value === 0);
  if (isUndecided() && slowTest) {
    evidence = candidates.map(({ picture, isLikely, beside }) =>
      isLikely || beside === 'nothing' ? slowTest(stills, picture) : 0,
    );
  }
  for (const phase of ROUND_PHASES.slice(1)) {
    if (isUndecided()) evidence = weigh(await readRound(request, phase));
  }
  return chooseScreen(stills, candidates, evidence, screen);
}
