import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import type { InputVideoTrack } from 'mediabunny';
import { hashFile, stageStream, type StagedFile } from '@/db/file-store';
import type { SourceFile } from '@/engine/formats/source-file';
import { InputError } from '@/engine/input-error';
import type { Size } from '@/engine/recording/scanpath';
import { mean, quantile } from '@/engine/numbers';

export interface PreparedVideo extends Size {
  type: string;
  file: StagedFile;
  durationMs: number;
  frameRate: number;
}

/** The usual number of frames in a second, and whether it varies. Containers round each time, so single steps are rough. */
async function measureRate(track: InputVideoTrack): Promise<{ frameRate: number; varies: boolean }> {
  const { EncodedPacketSink } = await import('mediabunny');
  const times: number[] = [];
  for await (const { timestamp } of new EncodedPacketSink(track).packets(undefined, undefined, { metadataOnly: true }))
    times.push(timestamp);
  times.sort((a, b) => a - b);
  const steps = times
    .slice(1)
    .map((time, i) => time - times[i])
    .filter((step) => step > 0);
  if (steps.length === 0) return { frameRate: (await track.computePacketStats()).averagePacketRate, varies: false };
  // A screen recorder writes frames only while something moves, and stepping must not pass over those.
  const quick = quantile(steps, 0.25);
  const usual = steps.filter((step) => Math.abs(step - quick) < quick / 4);
  return { frameRate: 1 / mean(usual), varies: Math.abs(mean(steps) / mean(usual) - 1) > 0.02 };
}

/** Copies the pictures, without decoding them, into a file whose clock starts with the first. */
async function fromZero(track: InputVideoTrack, isMp4: boolean, scratch: string): Promise<StagedFile> {
  const {
    EncodedPacketSink,
    EncodedVideoPacketSource,
    FilePathTarget,
    MkvOutputFormat,
    Mp4OutputFormat,
    Output,
    WebMOutputFormat,
  } = await import('mediabunny');
  const [codec, decoderConfig, first] = await Promise.all([
    track.getCodec(),
    track.getDecoderConfig(),
    track.getFirstTimestamp(),
  ]);
  if (!codec || !decoderConfig) throw new Error('Unknown codec');
  const webm = new WebMOutputFormat();
  const format = isMp4
    ? new Mp4OutputFormat()
    : webm.getSupportedCodecs().includes(codec)
      ? webm
      : new MkvOutputFormat();
  const path = join(scratch, randomUUID());
  const output = new Output({ format, target: new FilePathTarget(path) });
  const source = new EncodedVideoPacketSource(codec);
  output.addVideoTrack(source, isMp4 ? { rotation: await track.getRotation() } : {});
  await output.start();
  for await (const packet of new EncodedPacketSink(track).packets())
    await source.add(packet.clone({ timestamp: Math.max(0, packet.timestamp - first) }), { decoderConfig });
  await output.finalize();
  return { path, hash: await hashFile(path) };
}

/** Stages a video and reads its container. Nothing is decoded here: whether the codec plays is up to each browser. */
export async function prepareVideo(
  source: SourceFile,
  scratch: string,
  warnings: string[] = [],
): Promise<PreparedVideo> {
  const file = await stageStream(scratch, source.open());
  const { FilePathSource, Input, MATROSKA, MP4, QTFF, WEBM } = await import('mediabunny');
  const input = new Input({ source: new FilePathSource(file.path), formats: [MP4, QTFF, WEBM, MATROSKA] });
  try {
    const track = await input.getPrimaryVideoTrack();
    if (!track) throw new Error('No video track');
    const { frameRate, varies } = await measureRate(track);
    if (!(frameRate > 0)) throw new Error('No frames');
    const format = await input.getFormat();
    const isMp4 = format === MP4 || format === QTFF;
    const stated = await input.getDurationFromMetadata();
    // Browsers disagree on where a late video starts, and cannot seek well in one that states no length.
    const isCopied = stated === null || (await input.getFirstTimestamp()) > 0.5 / frameRate;
    const seconds = isCopied ? (await track.computeDuration()) - (await track.getFirstTimestamp()) : stated;
    if (varies)
      warnings.push(
        `${source.name} has a variable frame rate. It plays at its true times, but AOIs that a file gives by frame number will drift.`,
      );
    return {
      file: isCopied ? await fromZero(track, isMp4, scratch) : file,
      type: isMp4 ? 'video/mp4' : 'video/webm',
      width: await track.getDisplayWidth(),
      height: await track.getDisplayHeight(),
      durationMs: Math.round(seconds * 1000),
      frameRate: Math.round(frameRate * 100) / 100,
    };
  } catch {
    throw new InputError(
      `${source.name} is damaged, or is a video that browsers cannot play. Convert it to MP4 (H.264) or WebM (VP9).`,
    );
  } finally {
    input.dispose();
  }
}
