import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { messageOf } from '../../../shared/common/errors.ts';
import type { OtherFile } from '../../../shared/gaze/import/other-files.ts';
import type { Pair } from '../../../shared/gaze/import/pair-files.ts';
import type { ReadOptions } from '../../../shared/gaze/import/read-gaze-file.ts';
import {
  addedAs,
  isAlreadyAdded,
  type RecordingDraft,
} from '../../../shared/project/edits/add-recordings.ts';
import { api, errorName } from '../../state/api.ts';
import { currentProject } from '../../state/project.ts';

export interface Incoming extends Pair {
  /** By the user. */
  isLeftOut: boolean;
  readOptions: ReadOptions;
  /** The gaze file on which its mapping was made. */
  mappedOn?: string;
  /** Both are undefined while the file is being read. */
  drafts?: RecordingDraft[];
  failure?: { message: string; needsMapping: boolean };
  /** Undefined while its video is being checked. */
  videoCheck?: { failure?: string; warnings: string[] };
}

/** A file with several participants gets no video. */
export function videoOf({ video, drafts }: Incoming): string | null {
  return drafts?.length === 1 ? video : null;
}

export function isBeingRead(item: Incoming): boolean {
  return item.drafts ? videoOf(item) !== null && !item.videoCheck : !item.failure;
}

export function isChosen(item: Incoming): boolean {
  const hasBadVideo = videoOf(item) !== null && item.videoCheck?.failure !== undefined;
  return item.drafts !== undefined && !item.isLeftOut && !hasBadVideo;
}

/** Pairs the files and reads them one after another, so that each shows as soon as it is known. */
export function useIncoming(paths: string[], setupId: string | null) {
  const [items, setItems] = useState<Incoming[]>();
  const [videos, setVideos] = useState<string[]>([]);
  const [others, setOthers] = useState<OtherFile[]>([]);
  const [warnings, setWarnings] = useState<string[]>([]);
  const [error, setError] = useState<string>();
  const started = useRef(new Set<string>());

  /** With `isStill`, the answer to a choice that was changed since is dropped. */
  function change(
    gaze: string,
    fields: Partial<Incoming>,
    isStill: (item: Incoming) => boolean = () => true,
  ) {
    setItems((all) =>
      all?.map((item) => (item.gaze === gaze && isStill(item) ? { ...item, ...fields } : item)),
    );
  }

  async function chooseVideo(gaze: string, video: string | null) {
    change(gaze, { video, videoCheck: undefined });
    await checkVideo(gaze, video);
  }

  async function checkVideo(gaze: string, video: string | null) {
    if (video === null) return;
    const videoCheck = await api.files.checkVideo.mutate(video).then(
      (found) => ({ warnings: found }),
      (failure: unknown) => ({ failure: messageOf(failure), warnings: [] }),
    );
    change(gaze, { videoCheck }, (item) => item.video === video);
  }

  /** Reads the file with these options changed. */
  async function read(item: Incoming, options: ReadOptions = {}) {
    const { gaze: file, moreGaze, events } = item;
    const readOptions = { ...item.readOptions, ...options };
    const answer = (fields: Partial<Incoming>) =>
      change(file, fields, (now) => now.readOptions === readOptions);
    started.current.add(file);
    change(file, { readOptions, drafts: undefined, failure: undefined });
    try {
      const all = await api.files.draftRecordings.mutate({
        file,
        moreGaze,
        events,
        readOptions,
        setupId,
      });
      const drafts = all.filter((draft) => !isAlreadyAdded(currentProject(), draft));
      if (drafts.length === 0) {
        const { name, gaze } = addedAs(currentProject(), all[0]!)!;
        const isCopy = gaze.path !== all[0]!.gaze.path;
        const original = isCopy ? ` It has the same content as the gaze file of ${name}.` : '';
        throw new Error(`This file is in the project already.${original}`);
      }
      answer({ drafts });
    } catch (failure) {
      answer({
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
      const found = scan.pairs.map((pair) => ({ ...pair, isLeftOut: false, readOptions: {} }));
      setItems(found);
      started.current.clear();
      for (const item of found) {
        if (signal.aborted) return;
        // The user may have chosen options for it meanwhile, which must not be replaced.
        const reading = started.current.has(item.gaze) ? undefined : read(item);
        await Promise.all([reading, checkVideo(item.gaze, item.video)]);
      }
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

  return { items, videos, others, warnings, error, change, read, chooseVideo };
}
