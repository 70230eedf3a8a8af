// Views are quick: they show a decoding only after a separate job has computed it.
import { scansOf } from '../../../shared/analyses/scans/declaration.ts';
import { chanceOf } from '../../../shared/analyses/scans/decoding/problem.ts';
import {
  MAP_MEASURES,
  type MapMeasure,
} from '../../../shared/analyses/scans/images/map-measures.ts';
import { indexOf, nearestVoxel, type Triple } from '../../../shared/analyses/scans/images/space.ts';
import { UserError } from '../../../shared/common/errors.ts';
import type { FigureRequest } from '../../../shared/export/figures/options.ts';
import type { Chart } from '../../../shared/plots/charts/chart.ts';
import { getRow } from '../../../shared/project/lookup.ts';
import { deliverFigure } from '../../project/results/deliver-figure.ts';
import { describeSource, sourcePaths } from '../../project/sources.ts';
import type { Workspace } from '../../project/workspace.ts';
import type { Progress } from '../../system/files/read-file.ts';
import { refuseToOverwrite } from '../../system/files/write-file.ts';
import { packText } from '../../system/jobs/packed-text.ts';
import { listVersions } from './files/choose-runs.ts';
import { layoutLike, writeMasked } from './files/write-image.ts';
import { addScans } from './study/add-scans.ts';
import { openAttached } from './study/attached.ts';
import { mapFigure } from './study/map-figure.ts';
import { planDecoding } from './study/plan.ts';
import { hasMaps, hasRegions, loadMaps, loadRegions } from './study/results.ts';
import { makeSampleStudy } from './study/sample.ts';
import { loadSubjectRuns, subjectById } from './study/subject.ts';
import { decodingRows, eyesOf, loadScene, runRows } from './study/summaries.ts';
import { loadTiming } from './study/timing.ts';
import { runTool } from './tools/run-tool.ts';

type SubjectRequest = Workspace & { participantId: string };
type MapsRequest = SubjectRequest & { isShuffled: boolean };

function planOf(request: SubjectRequest) {
  return planDecoding(request, subjectById(request.project, request.participantId));
}

function describeTable({ folder, file }: Workspace & { file: string }) {
  return describeSource(folder, file);
}

async function timingView(request: Workspace & { recordingId: string }) {
  const { runs } = await loadTiming(
    request,
    getRow(request.project, 'recordings', request.recordingId),
  );
  return packText(runs.map(({ timed }) => timed));
}

async function runsView(request: SubjectRequest) {
  const subject = subjectById(request.project, request.participantId);
  const { runs, warnings } = await loadSubjectRuns(request, subject);
  return packText({ rows: runRows(subject.participant, runs), warnings });
}

async function regionsView(request: SubjectRequest, progress: Progress) {
  const plan = await planOf(request);
  const { folder } = request;
  const rows = hasRegions(folder, plan) ? await decodingRows(folder, plan, progress) : undefined;
  const { classes, labels } = plan.design;
  const counts = classes.map(
    (name, own) => `${labels.filter((label) => label === own).length} × ${name}`,
  );
  return packText({ rows, counts, warnings: [...eyesOf(plan).warnings, ...plan.warnings] });
}

async function sceneView(request: MapsRequest, progress: Progress) {
  const { folder, isShuffled } = request;
  const plan = await planOf(request);
  const maps = hasMaps(folder, plan, isShuffled) ? { isShuffled, progress } : undefined;
  const eyes = eyesOf(plan);
  return packText({
    ...(await loadScene(folder, plan, maps)),
    hasRadius: plan.settings.searchlight_mm !== null,
    chance: chanceOf(plan.design),
    gazeAccuracy: eyes.accuracy,
    warnings: [...eyes.warnings, ...plan.warnings],
  });
}

async function makeMapFigure(
  request: MapsRequest &
    FigureRequest & { axis: number; map?: { measure: MapMeasure; threshold: number } },
  progress: Progress,
) {
  const { folder, project, isShuffled, axis, map, options } = request;
  const loaded = await loadScene(folder, await planOf(request), map && { isShuffled, progress });
  if (!loaded.areSidesKnown)
    throw new UserError(
      'The image does not say where left and right are, so a figure could mirror it. Add one with an orientation.',
    );
  const { title: measure, most } = MAP_MEASURES[map?.measure ?? 'accuracy'];
  const scene = {
    ...loaded,
    map: map && { values: loaded.maps![map.measure].values, threshold: map.threshold, most },
  };
  const { name } = subjectById(project, request.participantId).participant;
  const caption = {
    title:
      options.title ??
      (map ? `Searchlight${isShuffled ? ' with shuffled labels' : ''}` : 'Mean image'),
    subtitle: `n = 1 · ${name}`,
  };
  return deliverFigure(request, await mapFigure(folder, scene, axis, caption, measure));
}

async function seriesView(request: SubjectRequest & { worldMm: Triple }) {
  const { folder, project, worldMm } = request;
  const { scope } = subjectById(project, request.participantId);
  const runs = scope.flatMap(({ recording }) => scansOf(project, 'run', recording.id));
  const y: number[] = [];
  const marks: Chart['marks'] = [];
  for (const [at, run] of runs.entries()) {
    const image = await openAttached(folder, run);
    const index = indexOf(image.space, nearestVoxel(image.space, worldMm));
    marks.push({ x: y.length, label: `Run ${at + 1}` });
    for await (const volume of image.volumes()) y.push(volume[index]!);
  }
  const title = `Series at ${worldMm.map(Math.round).join(', ')} mm`;
  return packText<Chart>({
    title,
    xLabel: 'Volume',
    yLabel: 'Value',
    lines: [{ x: [...y.keys()], y }],
    marks,
  });
}

async function decodeRegions(request: SubjectRequest, progress: Progress): Promise<void> {
  await loadRegions(request.folder, await planOf(request), progress);
}

async function mapsOf(request: MapsRequest, progress: Progress) {
  const plan = await planOf(request);
  if (plan.settings.searchlight_mm === null)
    throw new UserError('Give the searchlight a radius of at least one voxel first.');
  return { plan, maps: await loadMaps(request.folder, plan, request.isShuffled, progress) };
}

async function searchlight(request: MapsRequest, progress: Progress): Promise<void> {
  await mapsOf(request, progress);
}

async function saveMap(
  request: MapsRequest & { measure: MapMeasure; output: string },
  progress: Progress,
) {
  refuseToOverwrite(request.output, sourcePaths(request));
  const { plan, maps } = await mapsOf(request, progress);
  await writeMasked(request.output, layoutLike(plan.runs[0]!.image), maps.voxels, [
    maps[request.measure],
  ]);
}

function versionsView({ bids }: Workspace & { bids: string }) {
  return listVersions(bids);
}

export const TASKS = {
  addScans,
  decodeRegions,
  describeTable,
  makeMapFigure,
  makeSampleStudy,
  regionsView,
  runsView,
  runTool,
  saveMap,
  sceneView,
  searchlight,
  seriesView,
  timingView,
  versionsView,
};
