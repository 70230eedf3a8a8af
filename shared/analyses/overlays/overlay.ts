import { UserError } from '../../common/errors.ts';
import type { Looks } from '../../correction/segment-gaze/segment-gaze.ts';
import type { Point } from '../../common/math/geometry.ts';
import { median } from '../../common/math/statistics.ts';
import { chooseViewings } from '../../plots/on-page/gaze-filter.ts';
import { heatmap } from '../../plots/on-page/heatmaps.ts';
import type { PagePicture } from '../../plots/on-page/picture.ts';
import type { Audience } from '../../plots/on-page/spec.ts';
import type { HeatmapStyle } from '../../project/heatmap-style.ts';
import type { Viewing } from '../../results/segment-result.ts';
import type { StoredLikeness } from './template.ts';
import type { PictureGroup } from './recognise.ts';

/** A showing in a segment, before it is known which overlay it is of. */
export interface Seen extends Viewing {
  /** Its picture's file in the cache. */
  picture: string;
  /** Pixels of its video per screen pixel, up to 1. */
  sharpness: number;
}

/** An overlay over the whole study. */
export interface Overlay {
  name: string;
  /** Its row among the project's overlays, once the user has named it. */
  rowId: string | null;
  /** A file in the cache. */
  picture: string;
  likeness: StoredLikeness;
  /** One for each segment that showed it, in the pixels of its picture. */
  viewings: Viewing[];
}

function moveLooks(looks: Looks, shift: Point): Looks {
  const move = <Item extends Point>(item: Item) => ({
    ...item,
    x: item.x + shift.x,
    y: item.y + shift.y,
  });
  return {
    ...looks,
    pieces: looks.pieces.map(move),
    clicks: looks.clicks.map(move),
  };
}

/** Of one segment, so that their times and fixation numbers go together. */
function joinLooks(all: readonly Looks[]): Looks {
  return {
    ...all[0]!,
    pieces: all.flatMap(({ pieces }) => pieces).sort((a, b) => a.startMs - b.startMs),
    clicks: all.flatMap(({ clicks }) => clicks).sort((a, b) => a.timeMs - b.timeMs),
    counted: all.flatMap(({ counted }) => counted).sort((a, b) => a.startMs - b.startMs),
  };
}

/** The showings of a group, brought into its first picture and joined by segment. */
export function viewingsOfGroup(group: PictureGroup, seen: readonly Seen[]): Viewing[] {
  const shifts = new Map(group.members.map(({ key, shift }) => [key, shift]));
  const own = seen.filter(({ picture }) => shifts.has(picture));
  return [...Map.groupBy(own, ({ segmentId }) => segmentId).values()].map((showings) => {
    const { picture: _picture, sharpness: _sharpness, ...viewing } = showings[0]!;
    const moved = showings.map(({ looks, picture }) => moveLooks(looks, shifts.get(picture)!));
    return { ...viewing, looks: joinLooks(moved) };
  });
}

/** How far into a segment it usually appears, which is the order of the overlays. */
export function usualOnsetMs(viewings: readonly Viewing[]): number {
  return median(viewings.map(({ looks }) => looks.counted[0]!.startMs - looks.startMs));
}

/** As some recordings show it in some of the time. */
export function seenBy(overlay: Overlay, audience: Audience): Overlay {
  const viewings = chooseViewings(overlay.viewings, audience).filter(
    ({ looks }) => looks.counted.length > 0,
  );
  if (viewings.length === 0)
    throw new UserError('None of those recordings shows this overlay in that time.');
  return { ...overlay, viewings };
}

export function overlayHeatmap({ likeness, viewings }: Overlay, style: HeatmapStyle): PagePicture {
  return heatmap(likeness, viewings, style);
}
