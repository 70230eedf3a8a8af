import type { Aoi } from '../../aois/aoi.ts';
import type { Viewing } from '../../looks/looks.ts';
import { formatPercent, formatSeconds } from '../../text/numbers.ts';
import { measureAoi, summariseByGroup } from './measures.ts';

/** The main measures in words, as the app and the report show them. */
export interface ReadableTable {
  header: string[];
  rows: (string | number)[][];
}

/** The columns after these hold numbers. */
export const NAME_COLUMNS = 2;

export function readableSummary(
  aois: readonly Aoi[],
  viewings: readonly Viewing[],
  variable?: string,
): ReadableTable {
  const header = [
    'AOI',
    'Group',
    'n',
    'Had it on screen',
    'Looked',
    'Looked, of all',
    'Looked, of on screen',
    'Mean fixation time',
    'Mean time visible',
    'Median time to first fixation',
  ];
  const rows = summariseByGroup(aois, viewings, variable).map(({ aoi, group, summary }) => [
    group ? '' : aoi.name,
    group || 'All',
    summary.participants,
    summary.had_on_screen,
    summary.looked,
    formatPercent(summary.share_looked),
    formatPercent(summary.share_looked_of_on_screen),
    formatSeconds(summary.mean_total_fixation_ms),
    formatSeconds(summary.mean_visible_ms),
    formatSeconds(summary.median_time_to_first_fixation_ms),
  ]);
  return { header, rows };
}

export function readableMeasures(
  aois: readonly Aoi[],
  viewings: readonly Viewing[],
): ReadableTable {
  const header = [
    'Recording',
    'AOI',
    'Fixations',
    'Visits',
    'Clicks',
    'Fixation time',
    'Time visible',
    'Time to first fixation',
  ];
  const rows = viewings.flatMap(({ participant, looks }) =>
    aois.map((aoi) => {
      const own = measureAoi(aoi, looks);
      const timesMs = [own.total_fixation_ms, own.visible_ms, own.time_to_first_fixation_ms];
      return [
        participant,
        aoi.name,
        own.fixation_count,
        own.visits,
        own.clicks,
        ...timesMs.map(formatSeconds),
      ];
    }),
  );
  return { header, rows };
}
