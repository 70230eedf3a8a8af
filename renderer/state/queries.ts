import { useQuery } from '@tanstack/react-query';
import type { GazeData } from '../../shared/gaze/samples/gaze-data.ts';
import {
  gazeInputs,
  sourcesOf,
  trackedImages,
  trackInputs,
  videoInputs,
} from '../../shared/project/lookup.ts';
import type { Page, Recording } from '../../shared/project/model.ts';
import type { VideoTrack } from '../../shared/screen-map/scroll/video-track.ts';
import { api, cachedUrl, fetchPacked, finished, queryClient } from './api.ts';
import { afterSaving, useProject } from './project.ts';

const PULSE_MS = 500;

export function usePulse() {
  return useQuery({
    queryKey: ['pulse'],
    queryFn: () => api.app.pulse.query(),
    refetchInterval: PULSE_MS,
    structuralSharing: true,
  });
}

export function useSettings() {
  return useQuery({ queryKey: ['settings'], queryFn: () => api.app.settings.query() }).data;
}

export async function changeSettings(
  change: Parameters<typeof api.app.changeSettings.mutate>[0],
): Promise<void> {
  await api.app.changeSettings.mutate(change);
  await queryClient.invalidateQueries({ queryKey: ['settings'] });
}

/** Source files that are missing or changed. Checked again whenever the window gets the focus. */
export function useFileProblems() {
  const sources = sourcesOf(useProject()).map(({ source }) => source);
  const query = useQuery({
    queryKey: ['files', sources],
    queryFn: () => finished(afterSaving(() => api.project.checkFiles.mutate())),
    refetchOnWindowFocus: 'always',
    refetchOnMount: 'always',
  });
  return query.data ?? [];
}

export function useGaze(recording: Recording) {
  return useQuery({
    queryKey: ['gaze', gazeInputs(recording)],
    queryFn: () =>
      fetchPacked<GazeData>(afterSaving(() => api.work.gaze.mutate({ recordingId: recording.id }))),
  });
}

export function useVideoDetails(recording: Recording) {
  return useQuery({
    queryKey: ['video', recording.video],
    enabled: recording.video !== null,
    queryFn: () => afterSaving(() => api.work.video.query({ recordingId: recording.id })),
  });
}

export type VideoDetails = NonNullable<ReturnType<typeof useVideoDetails>['data']>;

export function usePreviewUrl(
  recording: Recording,
  kind: 'copy' | 'filmstrip',
  enabled: boolean,
  canWait = false,
) {
  return useQuery({
    queryKey: [kind, recording.video],
    enabled,
    queryFn: async () =>
      cachedUrl(
        await finished(api.work.preview.mutate({ recordingId: recording.id, kind, canWait })),
      ),
  });
}

export function useTrack(recording: Recording, isWanted: boolean) {
  const project = useProject();
  return useQuery({
    queryKey: ['track', trackInputs(project, recording)],
    enabled: isWanted && recording.video !== null && trackedImages(project).length > 0,
    queryFn: async () => {
      const track = await fetchPacked<VideoTrack>(
        afterSaving(() => api.work.track.mutate({ recordingId: recording.id })),
      );
      // The checks that need the video can run now.
      void queryClient.invalidateQueries({ queryKey: ['review'] }, { cancelRefetch: true });
      return track;
    },
  });
}

/** The position of the screen in the recording's video, in video pixels. */
export function useScreenPicture(recording: Recording) {
  return useQuery({
    queryKey: ['screen', videoInputs(useProject(), recording)],
    enabled: recording.video !== null,
    queryFn: () => afterSaving(() => api.work.screenPicture.query({ recordingId: recording.id })),
  });
}

export function imageWarningsQuery(page: Page) {
  return {
    queryKey: ['image', page.image],
    queryFn: () => afterSaving(() => api.work.imageWarnings.query({ pageId: page.id })),
  };
}
