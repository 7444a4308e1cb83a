// For the claims of notebooks, whose tables come as lists of rows.
export const column = (rows, name) => rows.map((row) => row[name]);
export const total = (values: number[]) => values.reduce((sum, each) => sum + each, 0);
export const mean = (values: number[]) => total(values) / values.length;
export const rowOf = (rows, where) => rows.find((row) => Object.keys(where).every((key) => row[key] === where[key]));
/** In per cent. */
export const above = (cost: number, base: number) => 100 * (cost / base - 1);
export const fixed = (values: number[], digits: number) => values.map((each) => each.toFixed(digits));
