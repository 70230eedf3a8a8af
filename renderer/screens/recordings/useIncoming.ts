import { useEffect, useEffectEvent, useState } from 'react';
import { messageOf } from '../../../shared/common/errors.ts';
import type { OtherFile } from '../../../shared/gaze/import/other-files.ts';
import type { Pair } from '../../../shared/gaze/import/pair-files.ts';
import type { ReadOptions } from '../../../shared/gaze/import/read-gaze-file.ts';
import {
  isAlreadyAdded,
  type RecordingDraft,
} from '../../../shared/project/edits/add-recordings.ts';
import { api, errorName } from '../../state/api.ts';
import { currentProject } from '../../state/project.ts';

export interface Incoming extends Pair {
  isChosen: boolean;
  /** Both are undefined while the file is being read. */
  drafts?: RecordingDraft[];
  failure?: { message: string; needsMapping: boolean };
}

/** Pairs the files and reads them one after another, so that each shows as soon as it is known. */
export function useIncoming(paths: string[], setupId: string | null) {
  const [items, setItems] = useState<Incoming[]>();
  const [videos, setVideos] = useState<string[]>([]);
  const [others, setOthers] = useState<OtherFile[]>([]);
  const [warnings, setWarnings] = useState<string[]>([]);
  const [error, setError] = useState<string>();

  function change(gaze: string, fields: Partial<Incoming>) {
    setItems((all) => all?.map((item) => (item.gaze === gaze ? { ...item, ...fields } : item)));
  }

  async function read({ gaze: file, moreGaze, events }: Pair, readOptions: ReadOptions = {}) {
    change(file, { drafts: undefined, failure: undefined, isChosen: false });
    try {
      const all = await api.files.draftRecordings.mutate({
        file,
        moreGaze,
        events,
        readOptions,
        setupId,
      });
      const drafts = all.filter((draft) => !isAlreadyAdded(currentProject(), draft));
      if (drafts.length === 0) throw new Error('This file is in the project already.');
      change(file, { drafts, isChosen: true });
    } catch (failure) {
      change(file, {
        failure: {
          message: messageOf(failure),
          needsMapping: errorName(failure) === 'NeedsMapping',
        },
      });
    }
  }

  const readAll = useEffectEvent(
    async (scan: Awaited<ReturnType<typeof api.files.scan.mutate>>, signal: AbortSignal) => {
      setVideos(scan.videos);
      setOthers(scan.others);
      setWarnings(scan.warnings);
      setItems(scan.pairs.map((pair) => ({ ...pair, isChosen: false })));
      for (const pair of scan.pairs) if (!signal.aborted) await read(pair);
    },
  );
  useEffect(() => {
    const reading = new AbortController();
    api.files.scan
      .mutate(paths)
      .then((scan) => readAll(scan, reading.signal))
      .catch((failure: unknown) => setError(messageOf(failure)));
    return () => reading.abort();
  }, [paths]);

  return { items, videos, others, warnings, error, change, read };
}
