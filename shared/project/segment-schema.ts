import { z } from 'zod';
import { isEqual } from '../common/equal.ts';
import { overlaps, type TimeRange } from '../common/math/time-ranges.ts';
import { SCROLL_SOURCES } from '../correction/plan.ts';
import { partFixSchema } from '../screen-map/part-fix.ts';
import { exclusionReason, id, variables } from './field-schemas.ts';

const fixSchema = z
  .object({ startMs: z.number(), stopMs: z.number(), scrollY: z.number().min(0) })
  .refine(({ startMs, stopMs }) => stopMs > startMs, 'A fix must end after it starts');

/** The fields that a search or a gaze file can propose. */
const proposalSchema = z.object({
  pageId: id.nullable().default(null),
  label: z.string().max(200).default(''),
  startMs: z.number(),
  stopMs: z.number(),
  variables,
});

/** The fields that only a person sets. */
const correctionsSchema = z.object({
  /** Null takes the best source that the recording has. */
  scrollSource: z.enum(SCROLL_SOURCES).nullable().default(null),
  startingScrollY: z.number().min(0).default(0),
  fixes: z.array(fixSchema).default([]),
  partFixes: z.array(partFixSchema).default([]),
  exclusionReason,
});

const segmentFields = z.object({
  id,
  recordingId: id,
  ...proposalSchema.shape,
  ...correctionsSchema.shape,
  /** For a trial from a file or a message: its time zero, on the eye tracker's clock. */
  trackerZeroMs: z.number().nullable().default(null),
  /** What the app proposed. A person decided whatever differs from it. Null if a person made it. */
  proposal: proposalSchema.nullable().default(null),
  /** Whether a person asked for the proposal as it is, such as by making trials or by a split. */
  isConfirmed: z.boolean().default(false),
  /** Whether nobody has confirmed or changed it. In a new row, true makes its values the proposal. */
  isProposed: z.boolean().default(false),
});

export type Proposal = z.output<typeof proposalSchema>;
export type Corrections = z.output<typeof correctionsSchema>;
type SegmentFields = z.output<typeof segmentFields>;

const NO_CORRECTIONS = correctionsSchema.parse({});

export function correctionsOf(segment: Corrections): Corrections {
  const { scrollSource, startingScrollY, fixes, partFixes } = segment;
  return {
    scrollSource,
    startingScrollY,
    fixes,
    partFixes,
    exclusionReason: segment.exclusionReason,
  };
}

function valuesOf(row: SegmentFields): Proposal {
  const { pageId, label, startMs, stopMs } = row;
  return { pageId, label, startMs, stopMs, variables: row.variables };
}

export function isAsProposed(row: SegmentFields): boolean {
  return isEqual(row.proposal, valuesOf(row)) && isEqual(correctionsOf(row), NO_CORRECTIONS);
}

/** Worked out whenever a row is read or changed, so that no edit can forget to mark itself. */
function withProposal(given: SegmentFields): SegmentFields {
  const row = { ...given, proposal: given.proposal ?? (given.isProposed ? valuesOf(given) : null) };
  return { ...row, isProposed: !row.isConfirmed && isAsProposed(row) };
}

export const segmentSchema = segmentFields
  .refine(({ startMs, stopMs }) => stopMs >= startMs, 'The stop is before the start')
  .overwrite(withProposal);

/** It is in no result. It is kept so that no search proposes it again, and it can be restored. */
export const removedSegmentSchema = segmentFields.extend({
  cause: z.enum(['deleted', 'page-ignored']),
});

/** The time of a segment with what was trimmed off, which is a decision too. */
export function decidedRange({ startMs, stopMs, proposal }: SegmentFields): TimeRange {
  const proposed = proposal && overlaps(proposal, { startMs, stopMs }) ? proposal : undefined;
  return {
    startMs: Math.min(startMs, proposed?.startMs ?? Infinity),
    stopMs: Math.max(stopMs, proposed?.stopMs ?? -Infinity),
  };
}
