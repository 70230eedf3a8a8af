import { baseName, plural } from '../../../shared/common/text/names.ts';
import { formatPercent } from '../../../shared/common/text/numbers.ts';
import { formatTime } from '../../../shared/common/text/time.ts';
import type { ScrollSource } from '../../../shared/correction/plan.ts';
import { STATUS_LABELS, type Status } from '../../../shared/export/status/status.ts';
import type { FixationMethod } from '../../../shared/gaze/fixations/detect.ts';
import type { Recording } from '../../../shared/project/model.ts';
import { validShare } from '../../../shared/project/recordings.ts';

export const SOURCE_LABELS: Record<ScrollSource, string> = {
  video: 'Video',
  wheel: 'Wheel',
  column: 'Column',
};

export const FIXATION_OPTIONS: [FixationMethod, string][] = [
  ['auto', "The eye tracker's, or else detected"],
  ['ivt', 'Detect by velocity (I-VT)'],
  ['idt', 'Detect by dispersion (I-DT)'],
];

export function StatusBadge({ status }: { status: Status }) {
  return <span className={`badge ${status}`}>{STATUS_LABELS[status]}</span>;
}

/** A one-line summary of a gaze file. */
export function describeSummary(recording: Pick<Recording, 'summary'>, timeDecimals = 0): string {
  const { summary } = recording;
  const counts = {
    fixation: summary.fixations,
    'wheel event': summary.wheelEvents,
    key: summary.keyEvents,
    click: summary.clicks,
    message: summary.messages,
  };
  return [
    summary.format.replace('psychopy_tobii_controller', 'PsychoPy Tobii'),
    summary.samplingRateHz && `${summary.samplingRateHz} Hz`,
    formatTime(summary.lastMs - summary.firstMs, timeDecimals),
    `${formatPercent(validShare(recording))} valid gaze`,
    ...Object.entries(counts).map(([noun, count]) => count > 0 && plural(count, noun)),
    summary.trials > 1 && plural(summary.trials, 'trial'),
  ]
    .filter(Boolean)
    .join(' · ');
}

/** Includes the folder if another file has the same name. */
export function shortName(file: string, all: string[]): string {
  const isUnique = all.filter((other) => baseName(other) === baseName(file)).length === 1;
  return isUnique ? baseName(file) : file.split(/[\\/]/).slice(-2).join('/');
}
