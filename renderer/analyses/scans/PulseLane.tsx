import { volumeTimeRanges, type TimedRun } from '../../../shared/analyses/scans/gaze/runs.ts';
import { sum } from '../../../shared/common/math/statistics.ts';
import { plural } from '../../../shared/common/text/names.ts';
import { forApp } from '../../../shared/export/wording.ts';
import { toVideoTime } from '../../../shared/gaze/samples/clock.ts';
import type { LaneProps } from '../../components/plug-in/analysis.ts';
import { useAnalysis } from '../../components/plug-in/useAnalysis.tsx';
import { isServerGone } from '../../state/api.ts';
import { scansApi } from './api.ts';

const NUMBER_NEEDS_PX = 34;

function summaryOf(runs: readonly TimedRun[]): string {
  const volumes = sum(runs.map((run) => run.volumes));
  const missed = sum(runs.map((run) => run.missed));
  return `${plural(runs.length, 'run')}, ${plural(volumes, 'volume')}, ${plural(missed, 'missed pulse')}`;
}

/** Stored volumes are bands, and each pulse that arrived is a tick under them. */
export function PulseLane({ recording, width, height, toX }: LaneProps) {
  const { data: runs = [], error } = useAnalysis(['scan-timing', recording.id], () =>
    scansApi.scansTiming.mutate({ recordingId: recording.id }),
  );
  const xOf = (trackerMs: number) => toX(toVideoTime(recording, trackerMs));
  const bands = runs
    .flatMap((run, at) =>
      volumeTimeRanges(run).map(({ startMs, stopMs }, volume) => ({
        key: `${at} ${volume}`,
        volume,
        left: xOf(startMs),
        right: xOf(stopMs),
      })),
    )
    .filter(({ left, right }) => right > 0 && left < width);
  const pathOf = (parity: number) =>
    bands
      .filter(({ volume }) => volume % 2 === parity)
      .map(
        ({ left, right }) =>
          `M${Math.max(0, left)} 1H${Math.min(width, right)}v14H${Math.max(0, left)}z`,
      )
      .join('');
  const ticks = runs
    .flatMap(({ pulsesMs }) => pulsesMs.map(xOf))
    .filter((x) => x >= 0 && x <= width)
    .map((x) => `M${x} 15V${height}`);

  const problem = error && !isServerGone(error) ? forApp(error.message) : undefined;

  return (
    <svg
      role="img"
      aria-label={`Scanner: ${problem ?? summaryOf(runs)}`}
      width={width}
      height={height}
      display="block"
      fontSize={11}
      fill="var(--text)"
    >
      <path d={pathOf(0)} fill="var(--accent)" opacity={0.36} />
      <path d={pathOf(1)} fill="var(--accent)" opacity={0.16} />
      <path d={ticks.join('')} stroke="var(--good)" />
      {bands
        .filter(({ left, right }) => right - left > NUMBER_NEEDS_PX)
        .map(({ key, left, volume }) => (
          <text key={key} x={Math.max(0, left) + 4} y={12}>
            {volume}
          </text>
        ))}
      {problem && (
        <text x={4} y={15} fill="var(--warning)">
          {problem}
        </text>
      )}
    </svg>
  );
}
