// Draws engine/demo/film.webm. The browser encodes the frames, so no video tool is needed.
import { writeFileSync } from 'node:fs';
import { BufferTarget, EncodedPacket, EncodedVideoPacketSource, Output, WebMOutputFormat } from 'mediabunny';
import { test } from '@/e2e/support/test';
import { drawFrame, FILM } from '@/engine/demo/film';

test('the demo video', async ({ lab, page }) => {
  const frameMs = 1000 / FILM.frameRate;
  const frames = Array.from({ length: FILM.durationMs / frameMs }, (_, i) => drawFrame(i * frameMs));
  const config = {
    codec: 'vp09.00.10.08',
    width: FILM.width,
    height: FILM.height,
    framerate: FILM.frameRate,
    bitrate: 250_000,
  };
  // Encoders exist only in a secure context, which loopback is.
  await page.goto(`${lab.server.url}/healthz`);
  const chunks = await page.evaluate(
    async ({ frames, config }) => {
      const chunks = [];
      const encoder = new VideoEncoder({
        output(chunk) {
          const bytes = new Uint8Array(chunk.byteLength);
          chunk.copyTo(bytes);
          chunks.push({ type: chunk.type, bytes: [...bytes] });
        },
        error: reportError,
      });
      encoder.configure(config);
      const context = new OffscreenCanvas(config.width, config.height).getContext('2d');
      for (const [i, svg] of frames.entries()) {
        const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
        await image.decode();
        context.drawImage(image, 0, 0);
        const frame = new VideoFrame(context.canvas, { timestamp: (i * 1e6) / config.framerate });
        encoder.encode(frame, { keyFrame: i % config.framerate === 0 });
        frame.close();
      }
      await encoder.flush();
      return chunks;
    },
    { frames, config },
  );

  const output = new Output({ format: new WebMOutputFormat(), target: new BufferTarget() });
  const source = new EncodedVideoPacketSource('vp9');
  output.addVideoTrack(source, { frameRate: FILM.frameRate });
  await output.start();
  for (const [i, { type, bytes }] of chunks.entries()) {
    await source.add(new EncodedPacket(Uint8Array.from(bytes), type, i / FILM.frameRate, 1 / FILM.frameRate), {
      decoderConfig: { codec: config.codec, codedWidth: FILM.width, codedHeight: FILM.height },
    });
  }
  await output.finalize();
  writeFileSync('engine/demo/film.webm', new Uint8Array(output.target.buffer));
});
