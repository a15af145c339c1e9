// HDF5 as PsychoPy's ioHub and Titta write it.
import type { Format } from '@/engine/formats/format';
import { textFile } from '@/engine/formats/containers/table-text';
import { readWhole } from '@/engine/formats/source-file';
import { readInnerTable } from './inner-table';

export const hdf5: Format = {
  name: 'HDF5',
  headerless: true,
  isBinary: true,
  recognises: ({ magic }) => magic.startsWith('\x89HDF'),
  async read(input) {
    const { file, log } = input;
    // The library is large, and few imports need it.
    const { withHdf5, frameLines } = await import('@/engine/formats/containers/hdf5');
    const { ioHubLines } = await import('./iohub');
    await withHdf5(await readWhole(file), log, (opened) => {
      const lines = ioHubLines(opened, log) ?? frameLines(opened);
      const otherwise =
        "this HDF5 file is neither ioHub's nor a pandas table of gaze. Save the gaze as CSV or Parquet.";
      if (!lines) throw log.unusable(otherwise);
      return readInnerTable(textFile(file, lines), input, otherwise);
    });
  },
};
