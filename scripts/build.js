// Builds dist/ unless it was already built from this very source.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

const root = path.dirname(import.meta.dirname);
const dist = path.join(root, 'dist');
const stampFile = path.join(dist, 'source-hash');

/** Packages with binaries, or that look for files beside themselves, stay out of the bundle. */
const EXTERNAL = ['better-sqlite3', 'electron', 'fluent-ffmpeg', 'sharp'];

/** Pictures and reports carry their own font, so that they look the same on every system. */
const FONT_FILES = {
  'regular.ttf': '@expo-google-fonts/inter/400Regular/Inter_400Regular.ttf',
  'bold.ttf': '@expo-google-fonts/inter/600SemiBold/Inter_600SemiBold.ttf',
  'emoji.ttf': '@expo-google-fonts/noto-emoji/500Medium/NotoEmoji_500Medium.ttf',
  'latin.woff2': '@fontsource-variable/inter/files/inter-latin-wght-normal.woff2',
  'LICENSE.txt': '@expo-google-fonts/inter/LICENSE_FONT',
  'LICENSE-emoji.txt': '@expo-google-fonts/noto-emoji/LICENSE_FONT',
};

function copyFonts() {
  // fontkit reads this table from beside its own code.
  const table = createRequire(import.meta.resolve('fontkit')).resolve(
    'unicode-properties/data.trie',
  );
  fs.copyFileSync(table, path.join(dist, 'main', 'assets', 'data.trie'));
  fs.mkdirSync(path.join(dist, 'fonts'));
  for (const [name, source] of Object.entries(FONT_FILES))
    fs.copyFileSync(path.join(root, 'node_modules', source), path.join(dist, 'fonts', name));
}

function hashSources(folders) {
  const files = folders.flatMap((folder) =>
    fs
      .readdirSync(path.join(root, folder), { recursive: true })
      .map((name) => path.join(folder, name)),
  );
  const hash = createHash('sha256');
  for (const file of [...files.sort(), 'package.json', 'scripts/build.js']) {
    if (fs.statSync(path.join(root, file)).isFile())
      hash.update(file).update(fs.readFileSync(path.join(root, file)));
  }
  return hash.digest('hex').slice(0, 16);
}

async function buildAll() {
  const { build } = await import('vite');
  const { default: react } = await import('@vitejs/plugin-react');
  const common = { root, configFile: false, logLevel: 'warn', publicDir: false };
  const license = { fileName: 'licenses.md' };
  fs.rmSync(dist, { recursive: true, force: true });

  await build({
    ...common,
    define: { BUILD_ID: JSON.stringify(hashSources(['shared', 'main'])) },
    ssr: { noExternal: true, external: EXTERNAL },
    build: {
      ssr: true,
      // The Windows tests run this very build under Wine, where Node 24 does not start.
      target: 'node22',
      outDir: 'dist/main',
      license,
      rolldownOptions: {
        input: {
          cli: 'main/entry/cli.ts',
          job: 'main/entry/job.ts',
          electron: 'main/entry/electron.ts',
        },
        // V8 folds a `const` into the loops that use it, and reads a `var` anew each time.
        output: { topLevelVar: false },
      },
    },
  });
  // A sandboxed preload must be one CommonJS file.
  await build({
    ...common,
    ssr: { external: ['electron'] },
    build: {
      ssr: 'preload/preload.ts',
      outDir: 'dist/preload',
      rolldownOptions: { output: { format: 'cjs', entryFileNames: 'preload.cjs' } },
    },
  });
  await build({
    ...common,
    root: path.join(root, 'renderer'),
    plugins: [react()],
    build: {
      outDir: path.join(dist, 'renderer'),
      emptyOutDir: true,
      license,
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 2000,
    },
  });
}

const stamp = hashSources(['bin', 'shared', 'main', 'preload', 'renderer']);
if (!fs.existsSync(stampFile) || fs.readFileSync(stampFile, 'utf8') !== stamp) {
  await buildAll();
  copyFonts();
  fs.writeFileSync(stampFile, stamp);
}
