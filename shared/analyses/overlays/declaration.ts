import type { Project } from '../../project/model.ts';
import type { Declaration } from '../declaration.ts';

function mayHaveOverlays({ recordings, segments }: Project): boolean {
  const fixes = segments.flatMap(({ partFixes }) => partFixes);
  return recordings.some(({ video }) => video) || fixes.some(({ layer }) => layer === 'overlay');
}

export const OVERLAYS = {
  name: 'overlays',
  tables: { overlay_measures: mayHaveOverlays, overlay_summary: mayHaveOverlays },
} satisfies Declaration;
