import { InputError, messageOf } from '../core/errors.js';
import { cleanCell, filledCells, Grid } from './grid.js';
import { LARGEST_FILE_BYTES, tooLarge } from './limits.js';

export function isZip(bytes: Buffer): boolean {
  return bytes.subarray(0, 4).toString('latin1') === 'PK\x03\x04';
}

/** The sheets of an .xlsx workbook that hold anything, by name. A formula gives its last computed value. */
export async function parseWorkbook(bytes: Buffer, file: string): Promise<Map<string, Grid>> {
  const [{ unzipSync }, { default: readSheets }] = await Promise.all([
    import('fflate'),
    import('read-excel-file/universal'),
  ]);
  try {
    let size = 0;
    unzipSync(bytes, {
      filter: ({ originalSize }) => {
        size += originalSize;
        return false;
      },
    });
    if (size > LARGEST_FILE_BYTES) throw tooLarge(file);
    const grids = new Map<string, Grid>();
    for (const { sheet, data } of await readSheets(new Uint8Array(bytes).buffer)) {
      const rows = data.map((row) => row.map(cleanCell));
      const lines = rows.map((_, row) => row + 1);
      if (rows.some((row) => filledCells(row) > 0))
        grids.set(sheet, new Grid(`${file}, sheet ${sheet}`, rows, { lines }));
    }
    return grids;
  } catch (thrown) {
    if (thrown instanceof InputError) throw thrown;
    throw new InputError(`this is no .xlsx workbook, or a damaged one (${messageOf(thrown)}).`, { file });
  }
}
