import { estimateOf, formatInterval, formatMean } from '../../../shared/analyses/aoi/estimate.ts';
import { MEASURE_TITLES } from '../../../shared/analyses/aoi/measure-titles.ts';
import type { PageMeasures, GroupSummaryRow } from '../../../shared/analyses/aoi/page-measures.ts';
import { readableSegments, readableSummary } from '../../../shared/analyses/aoi/tables.ts';
import { withColours } from '../../../shared/aois/colours.ts';
import { plural } from '../../../shared/common/text/names.ts';
import { formatSeconds } from '../../../shared/common/text/numbers.ts';
import { inkOn } from '../../../shared/plots/svg/text.ts';
import { Html, markup, notes, readable, table, type Content } from '../../export/html/html.ts';

const KEY_MEASURES = ['fixation_count', 'fixation_length_ms', 'visits'] as const;
const HEADER = [
  'Had it on screen',
  'Looked',
  'Total fixation time',
  '95% interval (s)',
  ...KEY_MEASURES.map((measure) => MEASURE_TITLES[measure]),
  'Time to first fixation',
];

function keyCells({ people, summary }: GroupSummaryRow): string[] {
  const time = estimateOf(people, 'total_fixation_ms');
  const ofAll = (count: number | null) =>
    summary.participants ? `${count} of ${summary.participants}` : '–';
  return [
    ofAll(summary.had_on_screen),
    ofAll(summary.looked),
    formatMean(time.mean, 'total_fixation_ms'),
    formatInterval(time, 'total_fixation_ms') || '–',
    ...KEY_MEASURES.map((measure) => formatMean(estimateOf(people, measure).mean, measure)),
    formatSeconds(summary.median_time_to_first_fixation_ms),
  ];
}

const KEY_NOTE = markup`<p class="aside">Means over participants. Fixation length and time to first fixation include only those who looked. Time to first fixation is a median. Intervals are cut at 0.</p>`;

/** With the numbers and colours that the pictures have. */
function namesOf({ aois }: PageMeasures): Map<string, Html> {
  return new Map(
    withColours(aois).map(({ name, colour }, index) => [
      name,
      markup`<span class="badge" style="background: ${colour}; color: ${inkOn(colour)}">${index + 1}</span>${name}`,
    ]),
  );
}

function keyRows(measured: PageMeasures, isOfGroups: boolean): Content[][] {
  const names = namesOf(measured);
  const named = [
    ...measured.summary.map((row) => ({ name: names.get(row.aoi.name), row })),
    ...measured.byTag
      .filter(({ aoiNames }) => aoiNames.length > 1)
      .map((row) => ({
        name: `Tag: ${row.tag} (${plural(row.aoiNames.length, 'AOI')})`,
        row,
      })),
  ];
  return named
    .filter(({ row }) => (row.group !== '') === isOfGroups)
    .map(({ name, row }) => [name, ...(isOfGroups ? [row.group] : []), ...keyCells(row)]);
}

export function keyNumbers(measured: PageMeasures): Html {
  return markup`${table(['AOI', ...HEADER], keyRows(measured, false), 1)}${KEY_NOTE}${notes(measured.notes)}`;
}

export function groupNumbers(measured: PageMeasures): Html {
  return markup`<div class="wide">${table(['AOI', measured.groupVariable ?? 'Group', ...HEADER], keyRows(measured, true), 2)}${KEY_NOTE}</div>`;
}

export function allNumbers(measured: PageMeasures): Html {
  const details = readableSegments(measured);
  return markup`<div class="wide">${readable(readableSummary(measured))}
<details><summary>Measures for each segment</summary>
${notes(details.note ? [details.note] : [])}${readable(details)}</details></div>`;
}
