// All constants of the check. Lengths are in cells of 16 screen pixels, unless they name a unit.

/** A frame is compared this often. */
export const CHECK_EVERY_MS = 250;
/** The page rests if its offset stays the same for this long. */
export const MIN_REST_MS = 150;
/** Frames are compared at half size, which hides rounding and most compression noise. */
export const SHRINK = 2;

/** A step in grey levels up to this is noise. */
export const NOISE_LEVELS = 2;
/** A cell has detail if its edges are as strong as this step in grey levels at every pixel. */
export const MIN_DETAIL_LEVELS = 3;
/** Where the page is blank, the video has detail only if this share of its edges crosses the rest. */
export const MIN_SHARE_ACROSS = 0.28;
/** A cell matches if its edges correlate this well with those of the page. */
export const MIN_CORRELATION = 0.6;
/** A cell may also match one pixel of the shrunken frame aside, but must then correlate this well. */
export const MIN_CORRELATION_ASIDE = 0.7;

/** The window round a cell grows through these distances until it has enough cells with detail. */
export const WINDOW_REACHES = [1, 2, 4, 8];
export const ENOUGH_DETAIL_CELLS = 8;
/** A smaller patch of cells that do not match is a pointer, a gaze dot or a changed word. */
export const MIN_PATCH_CELLS = 14;
/** A patch up to this size, at a place that matches at other times, is a large gaze dot. */
export const MAX_DOT_SIDE = 8;

/** A cell plays if it correlates less than this with the same cell of the frame before. */
export const MIN_STILL_CORRELATION = 0.8;
/** A patch is media if this share of it was seen to play, for this share of its time in view. */
export const MIN_PLAYING_SHARE = 0.3;

/** A card reaches at most this far from the patch that differs, and has this margin. */
export const CARD_REACH = 16;
export const CARD_MARGIN = 1;
/** It also reaches at most this far for each row of the patch, since a thin line is no card. */
export const CARD_REACH_PER_ROW = 3;
/** Other digits in the same font match too, but not this closely. */
export const MIN_CLOSE_CORRELATION = 0.8;
/** It ends at a line with this many cells that match closely and show only once on the page. */
export const MIN_UNIQUE_CELLS = 2;
/** This many rows of look-alikes at the edge of a part that has moved are a piece of a card. */
export const MIN_LOOK_ALIKE_ROWS = 6;
/** A card stands in the place of another if less than this share of that place ever matched. */
export const MIN_MATCHED_SHARE = 0.6;
/** How near a look-alike is searched for, and how much its grey levels may vary. */
export const LOOK_ALIKE = { withinPx: 3000, withinShareOfContrast: 0.3 };
