// Fails where folders import each other in a circle, or where code outside an analysis imports it.
// oxlint checks the same for single files. Imports of types count too.
import fs from 'node:fs';
import path from 'node:path';

const LAYERS = ['shared', 'main', 'preload', 'renderer'];
const RELATIVE_IMPORT = /(?:from|import)\s*\(?\s*'(\.[^']+)'/g;

function readImports(root) {
  const files = LAYERS.filter((layer) => fs.existsSync(path.join(root, layer))).flatMap((layer) =>
    fs
      .readdirSync(path.join(root, layer), { recursive: true })
      .filter((name) => /\.tsx?$/.test(name))
      .map((name) => `${layer}/${name.replaceAll(path.sep, '/')}`),
  );
  return files.flatMap((from) => {
    const matches = fs.readFileSync(path.join(root, from), 'utf8').matchAll(RELATIVE_IMPORT);
    return [...matches].map(([, target]) => ({
      from,
      to: path.posix.join(path.posix.dirname(from), target),
    }));
  });
}

/** The folders of the two files themselves. */
function ownFolders({ from, to }) {
  return [path.posix.dirname(from), path.posix.dirname(to)];
}

/** The two siblings that hold them, each with all that is under it. */
function siblings({ from, to }) {
  const [a, b] = [from.split('/'), to.split('/')];
  const depth = a.findIndex((name, index) => name !== b[index]) + 1;
  return [a.slice(0, depth).join('/'), b.slice(0, depth).join('/')];
}

function findCircles(imports, endsOf) {
  const edges = new Map();
  for (const each of imports) {
    const [from, to] = endsOf(each);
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

const imports = readImports(process.argv[2] ?? path.dirname(import.meta.dirname));
const problems = new Set([
  ...findCircles(imports, ownFolders),
  ...findCircles(imports, siblings),
  ...findStrayImports(imports),
]);
for (const problem of problems) console.error(problem);
if (problems.size > 0) process.exitCode = 1;
