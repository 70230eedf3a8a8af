// Checks that imports follow the order in which data flows (docs/architecture.md), that folders
// do not import each other in a circle, and that only a list names an analysis.
// oxlint checks for circles of single files. Imports of types count too.
import fs from 'node:fs';
import path from 'node:path';

/** A folder imports only from the folders before it. */
const FOLDER_ORDERS = {
  shared: [
    'common',
    'gaze',
    'screen-map',
    'vision',
    'aois',
    'correction',
    'project',
    'results',
    'plots',
    'analyses',
    'export',
  ],
  main: [
    'system',
    'media',
    'vision',
    'project',
    'export',
    'tasks',
    'server',
    'shell',
    'cli',
    'analyses',
    'entry',
  ],
  renderer: ['styles', 'state', 'ui', 'components', 'screens', 'analyses', 'app'],
};
const LAYERS = ['shared', 'main', 'preload', 'renderer'];
const RELATIVE_IMPORT = /(?:from|import)\s*\(?\s*'(\.[^']+)'/g;

function listFiles(root) {
  return LAYERS.filter((layer) => fs.existsSync(path.join(root, layer))).flatMap((layer) =>
    fs
      .readdirSync(path.join(root, layer), { recursive: true })
      .filter((name) => /\.tsx?$/.test(name))
      .map((name) => `${layer}/${name.replaceAll(path.sep, '/')}`),
  );
}

function readImports(root, files) {
  return files.flatMap((from) => {
    const matches = fs.readFileSync(path.join(root, from), 'utf8').matchAll(RELATIVE_IMPORT);
    return [...matches].map(([, target]) => ({
      from,
      to: path.posix.join(path.posix.dirname(from), target),
    }));
  });
}

/** The file's layer, and the position of its folder in the layer's order: -1 if it has none. */
function positionOf(file) {
  const [layer, folder] = file.split('/');
  return { layer, index: FOLDER_ORDERS[layer]?.indexOf(folder) ?? -1 };
}

function findUnorderedFiles(files) {
  return files
    .filter((file) => positionOf(file).layer in FOLDER_ORDERS && positionOf(file).index < 0)
    .map((file) => `${file} is in no folder of the order. See docs/architecture.md.`);
}

function findBackwardImports(imports) {
  return imports
    .filter((each) => {
      const [from, to] = [positionOf(each.from), positionOf(each.to)];
      return from.layer === to.layer && from.index >= 0 && to.index > from.index;
    })
    .map(({ from, to }) => `${from} imports ${to}, which comes later in the order of folders.`);
}

/** The two siblings that hold the files, each with all that is under it. */
function siblings({ from, to }) {
  const [a, b] = [from.split('/'), to.split('/')];
  const depth = a.findIndex((name, index) => name !== b[index]) + 1;
  return [a.slice(0, depth).join('/'), b.slice(0, depth).join('/')];
}

function findCircles(imports) {
  const edges = new Map();
  for (const each of imports) {
    const [from, to] = siblings(each);
    if (from !== to) edges.set(from, (edges.get(from) ?? new Map()).set(to, each));
  }
  const done = new Set();
  const circles = [];
  function visit(node, nodes, steps) {
    if (nodes.includes(node)) circles.push(steps.slice(nodes.indexOf(node)));
    if (nodes.includes(node) || done.has(node)) return;
    for (const [next, step] of edges.get(node) ?? [])
      visit(next, [...nodes, node], [...steps, step]);
    done.add(node);
  }
  for (const node of edges.keys()) visit(node, [], []);
  return circles.map((steps) => {
    const lines = steps.map(({ from, to }) => `  ${from} imports ${to}`);
    return ['A circle of imports:', ...lines].join('\n');
  });
}

function findStrayImports(imports) {
  const analysisOf = (file) => /^\w+\/analyses\/([\w-]+)\//.exec(file)?.[1];
  return imports
    .filter(({ from }) => !from.endsWith('/analyses/list.ts'))
    .filter(({ from, to }) => analysisOf(to) && analysisOf(to) !== analysisOf(from))
    .map(({ from, to }) => `${from} imports ${to}, but only a list may name an analysis.`);
}

/** The check must not repeat a mistake of the tracker, so the two share no code. */
function findImportsAcrossCheck(imports) {
  const isCheck = (file) =>
    file.startsWith('shared/vision/check/') || file === 'main/vision/check-track.ts';
  const isTracker = (file) =>
    file === 'shared/screen-map/tuning.ts' ||
    (/^(shared|main)\/vision\//.test(file) && !isCheck(file));
  return imports
    .filter(
      ({ from, to }) =>
        (isCheck(from) && isTracker(to)) ||
        (from.startsWith('shared/') && isTracker(from) && isCheck(to)),
    )
    .map(({ from, to }) => `${from} imports ${to}, but the check shares no code with the tracker.`);
}

const root = process.argv[2] ?? path.dirname(import.meta.dirname);
const files = listFiles(root);
const imports = readImports(root, files);
const problems = [
  ...findUnorderedFiles(files),
  ...findBackwardImports(imports),
  ...findCircles(imports),
  ...findStrayImports(imports),
  ...findImportsAcrossCheck(imports),
];
for (const problem of problems) console.error(problem);
if (problems.length > 0) process.exitCode = 1;
