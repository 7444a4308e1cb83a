import type { DOMWindow } from 'jsdom';

/** A heat map's picture is this, followed by its cells as SVG in a square of side 1. */
export const CELLS = 'cells:';

/** plotly paints a heat map's cells on a canvas. This one keeps them as rectangles, so they stay sharp in print. */
export function recordCanvases(window: DOMWindow): void {
  const painted = new WeakMap<object, string[]>();
  Object.assign(window.HTMLCanvasElement.prototype, {
    getContext(this: HTMLCanvasElement) {
      const cells: string[] = [];
      painted.set(this, cells);
      const paint = (
        x: number,
        y: number,
        width: number,
        height: number,
        [red, green, blue, alpha]: number[],
      ): void => {
        if (alpha !== 0)
          cells.push(`<path d="M${x},${y}h${width}v${height}h${-width}z" fill="rgb(${red},${green},${blue})"/>`);
      };
      return {
        fillStyle: '',
        fillRect(x: number, y: number, width: number, height: number) {
          paint(x, y, width, height, (this.fillStyle.match(/[\d.]+/g) ?? []).map(Number));
        },
        // Cells with no gaps between them are painted as one pixel each.
        createImageData: (width: number, height: number) => ({
          width,
          data: new Uint8ClampedArray(4 * width * height),
        }),
        putImageData({ width, data }: ImageData) {
          for (let at = 0; 4 * at < data.length; at++) {
            paint(at % width, Math.floor(at / width), 1, 1, [...data.subarray(4 * at, 4 * at + 4)]);
          }
        },
      };
    },
    toDataURL(this: HTMLCanvasElement) {
      return `${CELLS}<g transform="scale(${1 / this.width},${1 / this.height})" shape-rendering="crispEdges">${painted.get(this)?.join('')}</g>`;
    },
  });
}
