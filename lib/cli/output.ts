/** Exit statuses. Bad input, 2, is an `InputError`. */
export const SUCCESS = 0;
export const NO_SOLUTION = 3;

/** A reader that has had enough, such as `head`, is no fault: files are still written, and the status stands. */
export function tolerateClosedPipes(): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code !== 'EPIPE' && error.code !== 'ERR_STREAM_DESTROYED') throw error;
    });
  }
}

/** Resolves once all that was printed has left this process. A pipe takes a large result in many pieces. */
export async function flush(): Promise<void> {
  await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))));
}

export function print(text: string): void {
  process.stdout.write(`${harmless(text)}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value)}\n`);
}

export function warn(text: string): void {
  process.stderr.write(`warning: ${harmless(text)}\n`);
}

/** A name from a file must not be able to drive the terminal. */
export function harmless(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '\ufffd');
}

/** Up to ten significant digits, and every digit of a whole number. */
export function figure(value: number | null): string {
  return value === null ? 'none' : String(Number.isInteger(value) ? value : Number(value.toPrecision(10)));
}

export function percent(share: number | null): string {
  if (share === null) return 'unknown';
  return share > 0 && share < 5e-5 ? '<0.01 %' : `${(100 * share).toFixed(2)} %`;
}
