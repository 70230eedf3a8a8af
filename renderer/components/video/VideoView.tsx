import { useCallback, useEffect, useRef, useState, type PointerEvent, type ReactNode } from 'react';
import { rectHeight, rectWidth, type Size } from '../../../shared/common/math/geometry.ts';
import type { Recording } from '../../../shared/project/model.ts';
import { fitInto } from '../../../shared/vision/screen/screen-layout.ts';
import { api, cachedUrl } from '../../state/api.ts';
import { usePreviewUrl, useScreenPicture, type VideoDetails } from '../../state/queries.ts';
import { useSize } from '../../ui/hooks.ts';
import { Notice, QueryFailure } from '../../ui/Notice.tsx';
import { usePlayhead, type Playhead } from './playhead.ts';

interface VideoViewProps {
  recording: Recording;
  /** Without it, an empty screen is shown. */
  details: VideoDetails | undefined;
  playhead: Playhead;
  screen: Size;
  isMuted?: boolean;
  /** SVG in screen pixels. */
  children?: ReactNode;
  onPress?(event: PointerEvent): void;
}

/** A playable video is copied only after its recording has been open this long. */
const COPY_DELAY_MS = 3000;

function useHasStayed(recordingId: string): boolean {
  const [stayedOnId, setStayedOnId] = useState<string>();
  useEffect(() => {
    const timer = setTimeout(() => setStayedOnId(recordingId), COPY_DELAY_MS);
    return () => {
      clearTimeout(timer);
      api.work.dropCopy.mutate({ recordingId }).catch(() => {});
    };
  }, [recordingId]);
  return stayedOnId === recordingId;
}

/** Plays the original if possible. A copy is made in the background if it plays or seeks better. */
function useSource(recording: Recording, details: VideoDetails | undefined) {
  const hasStayed = useHasStayed(recording.id);
  const [hasFailed, setHasFailed] = useState(false);
  const isPlayable = details !== undefined && details.playback !== 'needs-copy' && !hasFailed;
  const wantsCopy =
    details !== undefined &&
    !details.copy &&
    (!isPlayable || (details.playback === 'slow-seeking' && hasStayed));
  const copy = usePreviewUrl(recording, 'copy', wantsCopy, isPlayable);
  const original = isPlayable
    ? `/api/media/video/${recording.id}?of=${recording.video?.sha256.slice(0, 12)}`
    : undefined;
  return {
    url: details?.copy ? cachedUrl(details.copy) : (copy.data ?? original),
    copy,
    onError: () => setHasFailed(true),
  };
}

export function VideoView({
  recording,
  details,
  playhead,
  screen,
  isMuted = true,
  children,
  onPress,
}: VideoViewProps) {
  const container = useRef<HTMLDivElement>(null);
  const available = useSize(container);
  const { url, copy, onError } = useSource(recording, details);
  const attach = useCallback((video: HTMLVideoElement) => playhead.attach(video), [playhead]);
  const isWaiting = usePlayhead(playhead, (now) => now.isWaiting);
  const shape = details ?? screen;
  const zoom = Math.min(available.width / shape.width, available.height / shape.height);
  const found = useScreenPicture(recording);
  const picture = (details && found.data) ?? fitInto(shape, screen);
  const overlay = {
    left: picture[0] * zoom,
    top: picture[1] * zoom,
    width: rectWidth(picture) * zoom,
    height: rectHeight(picture) * zoom,
  };

  return (
    <div ref={container} className="video-frame">
      <div className="video-box" style={{ width: shape.width * zoom, height: shape.height * zoom }}>
        {url && (
          <video
            key={url}
            ref={attach}
            src={url}
            muted={isMuted}
            preload="metadata"
            aria-label={`Screen recording of ${recording.name}`}
            onError={onError}
          />
        )}
        <svg
          viewBox={`0 0 ${screen.width} ${screen.height}`}
          preserveAspectRatio="none"
          className={onPress ? 'is-drawing' : ''}
          // The gaze of the new time must not be drawn on the old frame.
          style={{ ...overlay, opacity: isWaiting ? 0 : 1 }}
          onPointerDown={onPress}
        >
          {children}
        </svg>
      </div>
      {isWaiting && (
        <div className="floating">
          <Notice kind="busy">Loading the frame…</Notice>
        </div>
      )}
      {details && !url && (
        <div className="floating">
          {copy.error ? (
            <QueryFailure query={copy} />
          ) : (
            <Notice kind="busy">Making a copy of this video that can be played here…</Notice>
          )}
        </div>
      )}
    </div>
  );
}
