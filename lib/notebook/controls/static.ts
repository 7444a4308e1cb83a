import type { Figure } from '../../plots/figure.js';
import { withSlider, type SliderStop } from '../../plots/slider.js';
import { figureOf, outputsOf, withPicture } from '../display/outputs.js';
import { factsOutput } from '../display/text.js';
import { Panel, type Named } from './control.js';
import { Redraw } from './redraw.js';

/** Stands in for controls where no kernel will run: in an exported page, or in a notebook that is only read. */
export class StaticPanel extends Panel {
  /** Shows a slider of at most `stops` figures if the function gives a lone figure, and else what it shows. */
  async open(stops: number): Promise<void> {
    const redraw = new Redraw(this.scope.frontend);
    this.result = await redraw.run(this.draw, this.values);
    const first = redraw.outputs.length === 0 && stops > 1 ? figureOf(this.result) : null;
    const slider = first && !first.layout.sliders ? await this.slider(first, stops) : null;
    const caption = factsOutput('Run this cell for live controls', this.settings.slice(slider ? 1 : 0));
    const outputs = slider ? outputsOf(slider) : redraw.outputsWith(this.result).map(withPicture);
    for (const data of [caption, ...outputs]) this.scope.display(data);
  }

  /** The page stays as it was drawn, so that a later cell does not take its slider away. */
  async set(changes: Named): Promise<unknown> {
    this.values = { ...this.values, ...changes };
    return (this.result = await this.run(this.values));
  }

  private run(values: Named): Promise<unknown> {
    return new Redraw(this.scope.frontend).run(this.draw, values);
  }

  /** A figure for each stop of the first control, under a slider. Null if some stop gives no figure. */
  private async slider(first: Figure, most: number): Promise<Figure | null> {
    const [[name, control]] = Object.entries(this.controls);
    const settings = control.stops(most);
    const stops: SliderStop[] = [];
    for (const value of settings) {
      const figure = value === control.value ? first : figureOf(await this.run({ ...this.values, [name]: value }));
      if (!figure) return null;
      stops.push({ value: control.textOf(value), figure });
    }
    return stops.length > 1 ? withSlider(control.label ?? name, stops, settings.indexOf(control.value)) : null;
  }
}
