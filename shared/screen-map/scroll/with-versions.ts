// A video is tracked against its own versions. Its track then names the pages that they are of.
import type { VersionMap } from '../version-map.ts';
import type { VideoTrack } from './video-track.ts';

/** What one of the tracked images is, if it is not a page's own. */
export interface TrackedVersion {
  id: string;
  pageIndex: number;
  map: VersionMap;
  /** Pixels of the page's image per page pixel. */
  pageScale: number;
}

/** `images` has an entry for each tracked image. The first `pageCount` stand for the pages. */
export function withVersions<Track extends VideoTrack>(
  track: Track,
  images: readonly (TrackedVersion | undefined)[],
  pageCount: number,
): Track {
  const pageOf = (image: number) => images[image]?.pageIndex ?? image;
  const tracked = [...images.keys()].filter((image) => images[image]);
  const isShown = (image: number) => !images[image] && track.page.includes(image);
  return {
    ...track,
    page: track.page.map(pageOf),
    version: track.page.map((image) => tracked.indexOf(image)),
    versions: tracked.map((image) => {
      const { id, pageIndex, map } = images[image]!;
      return { id, pageIndex, map, check: track.checks?.[image] };
    }),
    detections: track.detections.map((each) => ({ ...each, pageIndex: pageOf(each.pageIndex) })),
    imageScales: track.imageScales
      .slice(0, pageCount)
      .map((scale, page) =>
        isShown(page)
          ? scale
          : (images.find((image) => image?.pageIndex === page)?.pageScale ?? scale),
      ),
    checks: track.checks
      ?.slice(0, pageCount)
      .map((check, page) => (images[page] ? { ...check, frames: [] } : check)),
  };
}
