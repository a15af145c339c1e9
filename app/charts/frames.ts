// Pixels from a stimulus: a part of one frame, or every frame in turn.
import type { VideoSample } from 'mediabunny';
import type { Box } from '@/engine/aoi/shape';
import type { Size } from '@/engine/recording/scanpath';
import type { Picture } from '@/engine/thumbnails/picture';
import { loadImage, loadVideo, UNPLAYABLE } from './use-picture';
import type { PictureSource } from './webgl/picture';

export interface FrameSource {
  url: string;
  video?: { frameRate: number; durationMs: number } | null;
}

function contextOf({ width, height }: Size): CanvasRenderingContext2D {
  const context = Object.assign(document.createElement('canvas'), { width, height }).getContext('2d', {
    willReadFrequently: true,
  });
  if (!context) throw new Error('This browser cannot draw pictures.');
  return context;
}

/** A hidden tab presents no frames. */
const MAX_WAIT_MS = 1000;

/** On a busy machine a seek ends before its frame can be drawn, so this waits for both. */
async function seek(video: HTMLVideoElement, ms: number): Promise<void> {
  // A hair into the frame, so that rounding does not show the one before.
  const target = Math.min(video.duration, ms / 1000 + 0.001);
  if (Math.abs(video.currentTime - target) < 1e-4) return;
  const presented = new Promise((resolve) => video.requestVideoFrameCallback(resolve));
  await new Promise((resolve, reject) => {
    video.onseeked = resolve;
    video.onerror = () => reject(new Error(UNPLAYABLE));
    video.currentTime = target;
  });
  await Promise.race([presented, new Promise((resolve) => setTimeout(resolve, MAX_WAIT_MS))]);
}

/** A copy of the last stimulus that was asked for, apart from the one that follows the playhead. */
let opened: { url: string; source: Promise<PictureSource> } | undefined;
let queue: Promise<unknown> = Promise.resolve();

/** `part` is in shares of the picture. Requests take turns, and one that is no longer wanted by then costs nothing. */
export function stillOf(
  media: FrameSource,
  ms: number,
  part: Box,
  size: Size,
  signal: AbortSignal,
): Promise<CanvasRenderingContext2D> {
  const still = queue.then(async () => {
    signal.throwIfAborted();
    if (opened?.url !== media.url)
      opened = { url: media.url, source: (media.video ? loadVideo : loadImage)(media.url) };
    const source = await opened.source;
    if (source instanceof HTMLVideoElement) await seek(source, ms);
    const context = contextOf(size);
    context.fillStyle = '#fff';
    context.fillRect(0, 0, size.width, size.height);
    context.imageSmoothingQuality = 'high';
    const [width, height] = [size.width / part.width, size.height / part.height];
    context.drawImage(source, -part.x * width, -part.y * height, width, height);
    return context;
  });
  queue = still.catch(() => signal.aborted || (opened = undefined));
  return still;
}

type Frames = AsyncGenerator<{ ms: number; pixels: Picture }, void>;

async function* seekEachFrame(url: string, frameRate: number, size: Size): Frames {
  const video = await loadVideo(url);
  const context = contextOf(size);
  for (let frame = 0; frame < video.duration * frameRate; frame++) {
    const ms = (frame * 1000) / frameRate;
    await seek(video, ms);
    context.drawImage(video, 0, 0, size.width, size.height);
    yield { ms, pixels: context.getImageData(0, 0, size.width, size.height) };
  }
}

/** A few pixels from the planes that decoders give, which spares converting the whole frame. Null for other formats. */
async function pickPixels(sample: VideoSample, planes: Uint8Array, { width, height }: Size): Promise<Picture | null> {
  if (sample.format !== 'I420' && sample.format !== 'NV12') return null;
  const [luma, blue, red = { offset: blue.offset + 1, stride: blue.stride }] = await sample.copyTo(planes);
  const step = sample.format === 'NV12' ? 2 : 1;
  const source = sample.visibleRect;
  const data = new Uint8ClampedArray(width * height * 4);
  for (let i = 0; i < width * height; i++) {
    const x = Math.floor((((i % width) + 0.5) * source.width) / width);
    const y = Math.floor(((Math.floor(i / width) + 0.5) * source.height) / height);
    const l = 1.164 * (planes[luma.offset + y * luma.stride + x] - 16);
    const u = planes[blue.offset + (y >> 1) * blue.stride + (x >> 1) * step] - 128;
    const v = planes[red.offset + (y >> 1) * red.stride + (x >> 1) * step] - 128;
    data.set([l + 1.793 * v, l - 0.213 * u - 0.533 * v, l + 2.112 * u, 255], 4 * i);
  }
  return { width, height, data };
}

/** Browsers lend their decoders only on HTTPS and localhost. Elsewhere each frame is sought, which is much slower. */
export async function* eachFrame(url: string, frameRate: number, size: Size): Frames {
  const { ALL_FORMATS, Input, UrlSource, VideoSampleSink } = await import('mediabunny');
  const input = new Input({ source: new UrlSource(url, { getRetryDelay: () => null }), formats: ALL_FORMATS });
  try {
    const track = typeof VideoDecoder === 'undefined' ? null : await input.getPrimaryVideoTrack();
    if (!track || !(await track.canDecode())) return yield* seekEachFrame(url, frameRate, size);
    const context = contextOf(size);
    let planes = new Uint8Array();
    for await (const sample of new VideoSampleSink(track).samples()) {
      const ms = sample.timestamp * 1000;
      if (sample.format && planes.length < sample.allocationSize()) planes = new Uint8Array(sample.allocationSize());
      const picked = await pickPixels(sample, planes, size);
      if (!picked) sample.draw(context, 0, 0, size.width, size.height);
      sample.close();
      yield { ms, pixels: picked ?? context.getImageData(0, 0, size.width, size.height) };
    }
  } finally {
    input.dispose();
  }
}
