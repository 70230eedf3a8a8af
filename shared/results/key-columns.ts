// Columns that many tables begin or end with.
import { column, type Column } from './columns.ts';
import type { Participant } from './participants.ts';

export interface SegmentKey {
  recording: string;
  segment: number;
}

export const RECORDING_KEY = column<{ recording: string }>(
  'recording',
  'text',
  "The recording's name. Key of the recordings table.",
  (row) => row.recording,
  'Recording',
);

export const SEGMENT_KEYS: Column<SegmentKey>[] = [
  RECORDING_KEY,
  column(
    'segment',
    'index',
    'Number of the segment within its recording, in time order. With recording, key of the segments table.',
    (row) => row.segment,
    'Segment',
  ),
];

export const PAGE_KEY = column<{ page: string }>(
  'page',
  'text',
  "The page's name.",
  (row) => row.page,
);

export const PARTICIPANT_KEY = column<{ participant: Participant }>(
  'participant',
  'text',
  "The recording's subject variable. Without one, the recording's name.",
  (row) => row.participant.name,
);

export interface GroupKey {
  group: string;
  groupVariable: string | undefined;
}

export const GROUP_KEY = column<GroupKey>(
  'group',
  'text',
  'The value of the grouping variable. Empty for all participants.',
  (row) => row.group,
);

export const GROUP_VARIABLE = column<GroupKey>(
  'group_variable',
  'text',
  'The variable whose values are the groups.',
  (row) => row.groupVariable,
);

/** The group column for display, with the name of its variable in the title. */
export function shownGroup(variable: string | undefined): Column<GroupKey> {
  const title = variable === undefined ? 'Group' : `Group (${variable})`;
  return { ...GROUP_KEY, title, value: (row) => row.group || 'All' };
}
