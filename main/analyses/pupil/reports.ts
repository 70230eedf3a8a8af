import type { BlockResult, PupilResult } from '../../../shared/analyses/pupil/analyse.ts';
import {
  epochChart,
  gazeChart,
  overlayChart,
  stepChart,
  trendChart,
  valueHistogram,
  wholeRange,
} from '../../../shared/analyses/pupil/charts.ts';
import { columnConfounds, eyeCorrelation } from '../../../shared/analyses/pupil/confounds.ts';
import { cutOut } from '../../../shared/analyses/pupil/epochs.ts';
import { epochCurves, meanEpochChart } from '../../../shared/analyses/pupil/mean-curves.ts';
import { pupilMethods } from '../../../shared/analyses/pupil/methods.ts';
import type { Processed } from '../../../shared/analyses/pupil/pipeline.ts';
import { stepTitle } from '../../../shared/analyses/pupil/step-titles.ts';
import { roundTo } from '../../../shared/common/math/statistics.ts';
import { formatSeconds } from '../../../shared/common/text/numbers.ts';
import { chartMarkup, Html, htmlDocument, markup, notes, table } from '../../export/html/html.ts';
import { appVersion } from '../../system/app-paths.ts';

const WIDE = { width: 1120, height: 260 };
const HALF = { width: 550, height: 300 };
const SMALL = { width: 272, height: 180 };
const PREVIEW_S = 5;
/** Steps of the golden ratio spread the previews over a block, the same on every run. */
const PREVIEW_SHARES = [1, 2, 3].map((step) => (step * 0.618_034) % 1).sort((a, b) => a - b);

function stepSection(block: Processed, index: number): Html {
  const column = block.columns[index]!;
  const whole = wholeRange(block);
  const previews = PREVIEW_SHARES.map((share) => {
    const fromS = Math.floor(share * Math.max(0, whole[1] - PREVIEW_S));
    const chart = stepChart(block, index, [fromS, fromS + PREVIEW_S], 400);
    return chartMarkup(
      {
        ...chart,
        title: `From ${fromS} s`,
        lines: chart.lines?.map((each) => ({ ...each, name: undefined })),
      },
      SMALL,
    );
  });
  const parameters = Object.entries(column.parameters).map(
    ([name, value]) =>
      `${name}: ${typeof value === 'number' ? roundTo(value, 4) : JSON.stringify(value)}`,
  );
  return markup`<h3>${column.name}</h3><p class="lead">${parameters.join(', ')}</p>${chartMarkup(stepChart(block, index, whole), WIDE)}
<div class="charts">${previews}${chartMarkup(valueHistogram(column), SMALL)}</div>`;
}

function runSection(result: PupilResult, { block, raw }: BlockResult): Html {
  const { data, screen, settings } = result;
  const quality = columnConfounds(raw, raw.pupil, screen);
  const correlation = eyeCorrelation(data, raw);
  const row = [
    `${roundTo(raw.rateHz, 1)} Hz`,
    formatSeconds(quality.total_time_ms),
    `${roundTo(quality.prop_invalid * 100, 2)}%`,
    quality.n_blinks,
    Number.isNaN(correlation) ? null : correlation.toFixed(3),
  ];
  return markup`<h2>Run ${block.number}, eye ${block.eye}</h2><p>${pupilMethods(block, raw, settings)}</p>
${table(['Rate', 'Length', 'Invalid raw samples', 'Blinks', 'Correlation of the eyes'], [row])}
${[overlayChart(block), ...trendChart(block, wholeRange(block))].map((chart) => chartMarkup(chart, WIDE))}
${block.columns.map((_, index) => stepSection(block, index))}
${chartMarkup(gazeChart(raw.x, raw.y, screen), HALF)}`;
}

export function pupilReport(title: string, result: PupilResult, sourceName: string): string {
  const { header } = result.data;
  return htmlDocument(
    `Pupil size: ${title}`,
    markup`<p class="lead">From ${sourceName}, by Unscroll ${appVersion()}, following the method of the R package eyeris.</p>
${notes(result.warnings)}
${result.blocks.map((block) => runSection(result, block))}
${header && markup`<h2>The eye tracker's header</h2><pre>${header}</pre>`}`,
  );
}

export function epochGallery(title: string, result: PupilResult): string {
  const sections = result.blocks.flatMap(({ block, epochs }) =>
    epochs.map((epoch) => {
      const charts = [
        ...block.columns.map(({ step, values }) =>
          epochChart(block, epoch, stepTitle(step), cutOut(values, epoch)),
        ),
        ...epoch.corrected
          .slice(0, 1)
          .map((values) => epochChart(block, epoch, 'Corrected by the baseline', values)),
        gazeChart(cutOut(block.x, epoch), cutOut(block.y, epoch), result.screen),
      ];
      return markup`<h3>Run ${block.number}, eye ${block.eye}, epoch ${epoch.number}: ${epoch.event}</h3><div class="charts">${charts.map((chart) => chartMarkup(chart, SMALL))}</div>`;
    }),
  );
  const means = meanEpochChart(
    [{ participant: { id: title, name: title }, curves: epochCurves(result) }],
    result.settings,
  ).map((chart) => chartMarkup(chart, { ...WIDE, height: 360 }));
  return htmlDocument(`Epochs: ${title}`, markup`${means}<h2>Each epoch</h2>${sections}`);
}
