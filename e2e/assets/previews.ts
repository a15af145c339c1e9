// Draws each view's picture for the gallery, from the simulated demo.
import sharp from 'sharp';
import { test } from '@/e2e/support/test';
import { openGroupedDemo, slugOf, VIEWS_BY_BOARD } from '@/e2e/support/demo';

test('the previews', async ({ lab, person }) => {
  const ada = await person();
  await openGroupedDemo(lab, ada);
  for (const [board, titles] of Object.entries(VIEWS_BY_BOARD)) {
    await ada.openBoard(board);
    for (const title of titles) {
      if (title === 'Scanpaths') await ada.select('P01', 'P02', 'P03');
      const png = await ada.exportFigure(title, 'PNG');
      await sharp(png)
        .resize(400, 225, { position: 'left top' })
        .webp({ quality: 75 })
        .toFile(`app/views/${slugOf(title)}/preview.webp`);
    }
  }
});
