// The size and the length that the server gives a picture are those at which the browser shows it.
import { readFileSync } from 'node:fs';
import {
  ALL_FORMATS,
  BufferSource,
  BufferTarget,
  EncodedPacketSink,
  EncodedVideoPacketSource,
  Input,
  Output,
  WebMOutputFormat,
} from 'mediabunny';
import sharp from 'sharp';
import { scratchFile } from '@/server/testing/folders';
import { expect, test } from './support/test';

const svg = (attributes) =>
  `<!-- <svg width="1" height="1"> --><svg xmlns="http://www.w3.org/2000/svg" ${attributes}><rect width="9" height="9"/></svg>`;
const turned = () =>
  sharp({ create: { width: 200, height: 100, channels: 3, background: 'red' } }).withMetadata({ orientation: 6 });

/** The demo's film of 12 s, with other times for its frames. */
async function retimed(timeOf) {
  const track = await new Input({
    source: new BufferSource(readFileSync('engine/demo/film.webm')),
    formats: ALL_FORMATS,
  }).getPrimaryVideoTrack();
  const output = new Output({ format: new WebMOutputFormat(), target: new BufferTarget() });
  const source = new EncodedVideoPacketSource(await track.getCodec());
  output.addVideoTrack(source);
  await output.start();
  const decoderConfig = await track.getDecoderConfig();
  for await (const packet of new EncodedPacketSink(track).packets())
    await source.add(packet.clone({ timestamp: timeOf(packet.timestamp) }), { decoderConfig });
  await output.finalize();
  return Buffer.from(output.target.buffer);
}

test('images and videos are measured as the browser shows them', async ({ lab, person }) => {
  const jpeg = await turned().jpeg().toBuffer();
  const scan = jpeg.indexOf(Buffer.from([0xff, 0xda]));
  const media = {
    'millimetres.svg': [svg('width="100mm" height="50mm"'), 378, 189],
    'box.svg': [svg('viewBox="0 0 800 600"'), 800, 600],
    'points.svg': [svg('width="72pt" height="100%" viewBox="0 0 800 600"'), 96, 72],
    'stray.jpg': [Buffer.concat([jpeg.subarray(0, scan), Buffer.from([1, 2, 3]), jpeg.subarray(scan)]), 100, 200],
    'turned.webp': [await turned().webp().toBuffer(), 200, 100],
    'late.webm': [await retimed((s) => s + 2), 960, 540, 12_000],
    'uneven.webm': [await retimed((s) => (s < 6 ? s : 6 + 3 * (s - 6))), 960, 540, 23_920],
  };
  const table = `stimulus,duration,x,y\n${Object.keys(media)
    .map((name) => `${name},200,20,20\n`)
    .join('')}`;
  const ada = await person();
  await ada.arrive(lab, 'Ada');
  await ada.chooseFiles(ada.button('Choose files'), [
    scratchFile('gaze.csv', table),
    ...Object.entries(media).map(([name, [content]]) => scratchFile(name, content)),
  ]);
  await expect(ada.page.getByRole('dialog')).toContainText('uneven.webm has a variable frame rate');
  await ada.button('Create study').click();
  await ada.page.waitForURL(/studies/);

  const input = JSON.stringify({ studyId: new URL(ada.page.url()).pathname.split('/')[2] });
  const answer = await ada.page.request.get(new URL(`/api/trpc/studies.get?input=${input}`, ada.page.url()).href);
  const { stimuli } = (await answer.json()).result.data;
  expect(stimuli).toHaveLength(7);
  for (const {
    name,
    size,
    media: { url, video },
  } of stimuli) {
    const shown = await ada.page.evaluate(
      async ([src, isVideo]) => {
        const element = Object.assign(document.createElement(isVideo ? 'video' : 'img'), { src });
        await new Promise((resolve) => element.addEventListener(isVideo ? 'loadeddata' : 'load', resolve));
        return element instanceof HTMLVideoElement
          ? [element.videoWidth, element.videoHeight, Math.round(1000 * (element.duration - element.currentTime))]
          : [element.naturalWidth, element.naturalHeight];
      },
      [url, !!video],
    );
    const wanted = media[name].slice(1);
    expect([shown, [size.width, size.height, ...(video ? [video.durationMs] : [])]], name).toEqual([wanted, wanted]);
    if (video) expect(video.frameRate).toBe(25);
  }
});
