import { useQuery } from '@tanstack/react-query';
import { useEffect } from 'react';
import { useLocal } from '@/app/model/local';
import type { Playback } from '@/app/model/playback';
import { useScene } from '@/app/model/scene';
import { ownMediaOf } from '@/engine/shots/time-in-view';
import type { PictureSource } from './webgl/picture';

export const UNPLAYABLE =
  'This browser cannot play this video. MP4 with H.264, or WebM with VP9, works: convert it and add it again.';
/** Seeking interrupts the picture, so a playing video may be this far off before it is put right. */
const DRIFT_S = 0.15;
const FASTEST_RATE = 16;

export async function loadImage(src: string): Promise<HTMLImageElement> {
  const image = Object.assign(new Image(), { src });
  await image
    .decode()
    .catch(() => Promise.reject(new Error('The image could not be loaded. Reload the page to try again.')));
  return image;
}

export function loadVideo(src: string): Promise<HTMLVideoElement> {
  const video = Object.assign(document.createElement('video'), {
    muted: true,
    playsInline: true,
    preload: 'auto',
    src,
  });
  return new Promise((resolve, reject) => {
    // With a sound track that it can play, a browser reports no error for a picture that it cannot.
    video.onloadeddata = () => (video.videoWidth > 0 ? resolve(video) : reject(new Error(UNPLAYABLE)));
    video.onerror = () =>
      reject(
        new Error(
          video.error?.code === MediaError.MEDIA_ERR_NETWORK
            ? 'The video could not be loaded. Reload the page to try again.'
            : UNPLAYABLE,
        ),
      );
  });
}

/** Keeps a video at the playhead. Panels share one element, and it does no harm that each of them does this. */
function followPlayhead(video: HTMLVideoElement, playback: Playback): () => void {
  const sync = (): void => {
    // A hair into the frame, so that rounding does not show the one before.
    const target = Math.min(video.duration, playback.moment / 1000 + 0.001);
    const playing = playback.playing.get() && target < video.duration && playback.speed <= FASTEST_RATE;
    if (!playing) video.pause();
    else {
      video.playbackRate = playback.speed;
      // It is rejected only when a pause comes first.
      if (video.paused) video.play().catch(() => {});
    }
    if (
      !video.seeking &&
      Math.abs(video.currentTime - target) > (playing ? DRIFT_S * Math.max(1, playback.speed) : 0.002)
    )
      video.currentTime = target;
  };
  const stops = [playback.time.subscribe(sync), playback.playing.subscribe(sync)];
  // A seek that was asked for during another has been left out. While playing, the next tick sees to it.
  const afterSeek = (): void => void (video.paused && sync());
  video.addEventListener('seeked', afterSeek);
  sync();
  return () => {
    for (const stop of stops) stop();
    video.removeEventListener('seeked', afterSeek);
    video.pause();
  };
}

/** The stimulus's image or video, or the own video of the one participant who is selected. */
export function usePicture(): {
  source: PictureSource | undefined;
  error: string | undefined;
  owner: string | undefined;
} {
  const scene = useScene();
  const { stimulus, timeWindow } = scene;
  const { playback } = useLocal();
  const own = ownMediaOf(scene);
  const media = own ?? stimulus.media;
  const { data: source, error } = useQuery<PictureSource>({
    queryKey: ['picture', media?.url],
    enabled: media !== null,
    queryFn: () => (media?.video ? loadVideo : loadImage)(media?.url ?? ''),
    staleTime: Infinity,
    gcTime: 30_000,
  });
  const windowStart = timeWindow?.[0];
  useEffect(
    () => (source instanceof HTMLVideoElement ? followPlayhead(source, playback) : undefined),
    [source, playback, windowStart],
  );
  return { source, error: error?.message, owner: own?.participant };
}
