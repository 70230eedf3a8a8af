// Some eye trackers split a recording over several files. These must become one recording.
import path from 'node:path';
import { readHead } from '../../../shared/common/table/byte-source.ts';
import { asText, decodeText } from '../../../shared/common/table/encoding.ts';
import { stemOf } from '../../../shared/common/text/names.ts';
import { bidsKindOf } from '../../../shared/gaze/import/formats/bids-sidecar.ts';
import type { Pair } from '../../../shared/gaze/import/pair-files.ts';
import { tableOfSidecar } from './bids-sidecars.ts';
import { fileSource } from './read-file.ts';

/** Drops BIDS's JSON files, which are read with their tables, and its tables that hold no gaze. */
export function withoutSidecars(files: readonly string[]): string[] {
  if (!files.some((file) => bidsKindOf(file) === 'samples'))
    return files.length === 1 && bidsKindOf(files[0]!) === 'sidecar'
      ? [tableOfSidecar(files[0]!)]
      : [...files];
  const isAboutData =
    /(^|_)(physio(events)?\.json|events\.(json|tsv)|scans\.tsv)$|^(dataset_description|participants)\./i;
  return files.filter((file) => !isAboutData.test(path.basename(file)));
}

interface Companion {
  /** The same for files that belong together. */
  key: string;
  kind: 'gaze' | 'events';
}

function headOf(file: string): string {
  try {
    return decodeText(readHead(asText(fileSource(file)), 32_768));
  } catch {
    // The error is reported later, when the whole file is read.
    return '';
  }
}

function companionOf(file: string): Companion | undefined {
  const [folder, stem] = [path.dirname(file), stemOf(file)];
  const bids = bidsKindOf(file);
  if (bids) {
    const key = path.join(folder, stem.replace(/(_recording-[^_]+)?_physio(events)?$/i, ''));
    return { key, kind: bids === 'events' ? 'events' : 'gaze' };
  }
  const head = headOf(file);
  if (/\.asc$/i.test(file)) {
    const key = path.join(folder, stem.replace(/[_. -]?(samples?|events?)/i, ''));
    return { key, kind: /^\d/.test(head) ? 'gaze' : 'events' };
  }
  const [header = ''] = head.split('\n');
  if (/CURRENT_FIX_X/i.test(header)) return { key: folder, kind: 'gaze' };
  return /CURRENT_MSG_TEXT/i.test(header) ? { key: folder, kind: 'events' } : undefined;
}

/** Pairs an events file with a gaze file by name or folder, if there is just one of each. */
export function withEventFiles(pairs: readonly Pair[]): Pair[] {
  const companions = new Map(pairs.map((pair) => [pair, companionOf(pair.gaze)]));
  const joined = new Set<Pair>();
  for (const [key, group] of Map.groupBy(pairs, (pair) => companions.get(pair)?.key)) {
    const { gaze = [], events = [] } = Object.groupBy(
      group,
      (pair) => companions.get(pair)?.kind ?? 'gaze',
    );
    // BIDS repeats the messages for each eye.
    const isLone = events.length === 1 || (events.length > 1 && bidsKindOf(events[0]!.gaze));
    if (key === undefined || gaze.length !== 1 || !isLone) continue;
    gaze[0]!.events = events[0]!.gaze;
    for (const pair of events) joined.add(pair);
  }
  return pairs.filter((pair) => !joined.has(pair));
}
