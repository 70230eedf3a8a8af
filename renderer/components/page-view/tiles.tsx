import { TILE_LEVELS, TILE_ROWS } from '../../../shared/project/media.ts';
import type { Page } from '../../../shared/project/model.ts';

export function tileUrl(page: Page, level: number, row: number): string {
  return `/api/media/tile/${page.id}/${level}/${row}?of=${page.image.sha256.slice(0, 12)}`;
}

export function PageThumb({ page }: { page: Page | undefined }) {
  if (!page)
    return (
      <span className="thumb is-empty" title="No page chosen">
        ?
      </span>
    );
  return (
    <img
      className="thumb"
      src={tileUrl(page, TILE_LEVELS[0]!, 0)}
      alt={`Thumbnail of ${page.name}`}
      title={page.name}
      loading="lazy"
    />
  );
}

interface TilesProps {
  page: Page;
  /** CSS pixels per page pixel. */
  zoom: number;
  /** The page rows to cover. */
  top: number;
  bottom: number;
}

/** The coarsest tiles are drawn underneath, so that a fast scroll never shows a gap. */
export function Tiles({ page, zoom, top, bottom }: TilesProps) {
  const cssPerImagePx = zoom / page.imageScale;
  const sharpest =
    TILE_LEVELS.find((level) => level * cssPerImagePx * devicePixelRatio <= 1.1) ?? 1;
  return [...new Set([TILE_LEVELS[0]!, sharpest])].flatMap((level) => {
    const rows = TILE_ROWS * level;
    const first = Math.max(0, Math.floor((top * page.imageScale) / rows));
    const last = Math.floor(Math.min(page.imageHeight - 1, bottom * page.imageScale) / rows);
    return Array.from({ length: Math.max(0, last - first + 1) }, (_, index) => {
      const row = first + index;
      // Whole pixels, so that no seam shows between two tiles.
      const [from, to] = [row * rows, Math.min(page.imageHeight, (row + 1) * rows)].map((y) =>
        Math.round(y * cssPerImagePx),
      );
      return (
        <img
          key={`${level}-${row}`}
          className="tile"
          alt=""
          draggable={false}
          src={tileUrl(page, level, row)}
          style={{ top: from, height: to! - from! }}
        />
      );
    });
  });
}
