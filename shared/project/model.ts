import { z } from 'zod';
import { aoiListSchema } from '../aois/aoi.ts';
import { withColours } from '../aois/colours.ts';
import { boxSchema, itemDecisionSchema } from '../aois/versions/decision.ts';
import { fixedAreasSchema } from '../correction/fixed-areas.ts';
import { FIXATION_METHODS } from '../gaze/fixations/detect.ts';
import { sidecarSchema } from '../gaze/import/formats/bids-sidecar.ts';
import { WINDOW_UNITS } from '../gaze/import/parsing/format.ts';
import { mappingSchema } from '../gaze/import/parsing/mapping.ts';
import { MAX_DRIFT_PPM } from '../gaze/samples/clock.ts';
import { calibrationSchema } from '../screen-map/calibration/calibration.ts';
import { drawnInSchema } from '../screen-map/drawn-in.ts';
import { count, exclusionReason, id, name, variables } from './field-schemas.ts';
import { heatmapStyleSchema } from './heatmap-style.ts';
import { overlaySchema } from './overlay-schema.ts';
import { removedSegmentSchema, segmentSchema } from './segment-schema.ts';

/** A file that the project refers to and never changes. The path is relative to the project. */
export const sourceSchema = z.object({
  path: z.string().min(1),
  sha256: z.string().regex(/^[0-9a-f]{64}$/),
});

export const readOptionsSchema = z.object({
  mapping: mappingSchema.optional(),
  encoding: z.string().optional(),
  decimalMark: z.enum(['.', ',']).optional(),
  onStage: z.boolean().optional(),
  gorillaScreen: count.optional(),
  windowUnit: z.enum(WINDOW_UNITS).optional(),
  sidecars: z.array(sidecarSchema).optional(),
});

const setupSchema = z.object({
  id,
  name,
  calibration: calibrationSchema,
  scrollLagMs: z.number().min(0).max(5000).default(25),
  viewing: z
    .object({ screenWidthMm: z.number().positive(), distanceMm: z.number().positive() })
    .nullable()
    .default(null),
  /** The picture of the screen on which the viewport was set. */
  screenshot: sourceSchema.nullable().default(null),
  /** Replaces what is found drawn into the videos of its recordings. */
  drawnIn: drawnInSchema,
});

/** The first row of a part of a stitched image that no frame joins to the part above. */
const gapSchema = z.object({
  row: count,
  isMeasured: z.boolean(),
  /** Whether the two parts meet, so that the video skipped nothing. */
  isClosed: z.boolean().default(false),
});

/** Items that only some people's versions have are added below a page's own image. */
const growthSchema = z.object({
  /** Of the image with them. */
  grownSha256: z.string(),
  ownImage: sourceSchema,
  ownHeight: count.min(1),
  /** In page pixels: the added items, and the cards of the own image that some people lacked. */
  varying: z.array(boxSchema),
  /** Whether the own image ends at a card, so that more cards may have followed. */
  endsAtCard: z.boolean().default(false),
});

/** What a recording showed of a page, where that differs from the page's image. */
const versionSchema = z.object({
  id,
  pageId: id,
  videoSha256: z.string(),
  image: sourceSchema,
  imageWidth: count.min(1),
  imageHeight: count.min(1),
  /** Whether the video also shows the page as its image does, as before a zoom. */
  isBesidePage: z.boolean().default(false),
  gaps: z.array(gapSchema).default([]),
  decisions: z.array(itemDecisionSchema).default([]),
});

/** The picture of a stimulus. It becomes an AOI of the page that shows it. */
const itemPictureSchema = z.object({
  name,
  image: sourceSchema,
  isPlaced: z.boolean().default(false),
  /** The ids of the pages on which it was found, and the hashes of the images that lack it. */
  searched: z.array(z.string()).default([]),
});

const pageSchema = z.object({
  id,
  name,
  image: sourceSchema,
  imageWidth: count.min(1),
  imageHeight: count.min(1),
  /** Image pixels per screen pixel. Page coordinates are always in screen pixels. */
  imageScale: z.number().min(0.1).max(8).default(1),
  /** Replaces the image's height as the limit of wheel scrolling. */
  scrollHeight: z.number().positive().nullable().default(null),
  fixedAreas: fixedAreasSchema.default([]),
  /** AOIs get their colours when parsed, so that colours are stored and later edits keep them. */
  aois: aoiListSchema.overwrite(withColours).default([]),
  /** Null for a screenshot. */
  stitching: z
    .object({ gaps: z.array(gapSchema) })
    .nullable()
    .default(null),
  /** Pages that were split from one page look alike. They share the id of that page here. */
  splitFromId: id.nullable().default(null),
  growth: growthSchema.nullable().default(null),
  /** Whether some person had its items in another order, or several other items. */
  itemsDiffer: z.boolean().default(false),
  /** Of an image that was too large to take in further items. */
  fullSha256: z.string().nullable().default(null),
});

/**
 * A candidate page: seen in the videos, but in no result. It can become a page, and the reverse.
 */
const candidatePageSchema = pageSchema.extend({
  kind: z.enum(['page', 'waiting', 'desktop']),
  isIgnored: z.boolean().default(false),
  /** The stitched page that it continues, beyond the end of that page's image. */
  continuesPageId: id.nullable().default(null),
  visits: z.array(z.object({ recordingId: id, startMs: z.number(), stopMs: z.number() })),
});

const summarySchema = z.object({
  format: z.string(),
  samples: count,
  validGaze: count,
  fixations: count,
  wheelEvents: count,
  keyEvents: count,
  clicks: count,
  messages: count,
  trials: count,
  hasScrollColumn: z.boolean(),
  samplingRateHz: z.number().nullable(),
  firstMs: z.number(),
  lastMs: z.number(),
  videoStartMs: z.number().nullable(),
  warnings: z.array(z.string()),
});

const recordingSchema = z.object({
  id,
  name,
  gaze: sourceSchema,
  /** Further parts of the same table. Gorilla writes a file for each trial. */
  moreGaze: z.array(sourceSchema).default([]),
  /** Whose rows these are, in a file that holds several people's. */
  participant: z.string().default(''),
  readOptions: readOptionsSchema.default({}),
  events: sourceSchema.nullable().default(null),
  video: sourceSchema.nullable().default(null),
  setupId: id.nullable().default(null),
  /** Replaces what is found drawn into its video, and what its setup says. */
  drawnIn: drawnInSchema,
  timeShiftMs: z.number().default(0),
  driftPpm: z.number().min(-MAX_DRIFT_PPM).max(MAX_DRIFT_PPM).default(0),
  /** Where the shift comes from: nowhere yet, a mark in the file, the video, or the user. */
  shiftOrigin: z.enum(['none', 'mark', 'video', 'user']).default('none'),
  fixationMethod: z.enum(FIXATION_METHODS).default('auto'),
  fillGaps: z.boolean().default(false),
  variables,
  /**
   * The state of the video's search. `wanted` is queued. `tracked` means that the time on no page
   * must still be searched for new pages. Then it is `done`. `again` is queued without that step.
   * `stitched` is queued too, and is searched further only where it differs from its pages.
   */
  search: z.enum(['none', 'wanted', 'tracked', 'again', 'stitched', 'done']).default('none'),
  searchProblem: z.string().nullable().default(null),
  versions: z.array(versionSchema).default([]),
  isReviewed: z.boolean().default(false),
  /** The keys of the doubts that it had when it was marked as reviewed. Null accepts all doubts. */
  acceptedDoubts: z.array(z.string()).nullable().default(null),
  exclusionReason,
  summary: summarySchema,
});

/** Settings for grouping and counting, which every analysis uses. */
export const countingSchema = z
  .strictObject({
    /** The variable whose values are the groups. Empty is none, and null is not chosen. */
    group_by: z.string().nullable().default(null),
    /**
     * Whether the wheel count continues from a page's last segment. Null (not chosen) restarts it.
     */
    keep_scroll: z.boolean().nullable().default(null),
    /** The time that a fixation must spend in an AOI, if a scroll moves it in or out. */
    min_split_fixation_ms: z.number().min(0).max(10_000).default(60),
  })
  .prefault({});

export type Counting = z.output<typeof countingSchema>;

const studyFields = z.object({
  id,
  name,
  /** Shown in the app and the report. */
  note: z.string().default(''),
  keepOutside: z.boolean().default(false),
  heatmap: heatmapStyleSchema.prefault({}),
  counting: countingSchema,
  itemPictures: z.array(itemPictureSchema).default([]),
});

/** Further fields are the analyses' settings. They are kept even where the analysis is not there. */
const studySchema = studyFields.loose() as unknown as typeof studyFields;

/** What a project stores, by table. A table's rows refer only to tables before it. */
export const SCHEMAS = {
  studies: studySchema,
  setups: setupSchema,
  pages: pageSchema,
  recordings: recordingSchema,
  segments: segmentSchema,
  overlays: overlaySchema,
  finds: candidatePageSchema,
  removedSegments: removedSegmentSchema,
};

export type TableName = keyof typeof SCHEMAS;
export const TABLE_NAMES = Object.keys(SCHEMAS) as TableName[];
export const SEGMENT_TABLES = ['segments', 'removedSegments'] as const;
export type RowOf<Name extends TableName> = z.output<(typeof SCHEMAS)[Name]>;
export type DraftOf<Name extends TableName> = Omit<z.input<(typeof SCHEMAS)[Name]>, 'id'>;

export type Source = z.output<typeof sourceSchema>;
export type Version = z.output<typeof versionSchema>;
export type ItemPicture = z.output<typeof itemPictureSchema>;
export type Study = RowOf<'studies'>;
export type Setup = RowOf<'setups'>;
export type Page = RowOf<'pages'>;
export type CandidatePage = RowOf<'finds'>;
export type Recording = RowOf<'recordings'>;
export type Segment = RowOf<'segments'>;
export type RemovedSegment = RowOf<'removedSegments'>;
export type NamedOverlay = RowOf<'overlays'>;
export type Project = { [Name in TableName]: RowOf<Name>[] };

export function newId(): string {
  return crypto.randomUUID().replaceAll('-', '').slice(0, 12);
}

export function newRow<Name extends TableName>(table: Name, draft: DraftOf<Name>): RowOf<Name> {
  return SCHEMAS[table].parse({ ...draft, id: newId() }) as RowOf<Name>;
}
