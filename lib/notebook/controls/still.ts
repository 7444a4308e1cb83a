import { withSlider, type Figure, type SliderStop } from '../../plots/index.js';
import { figureOf, outputsOf, withPicture } from '../display/outputs.js';
import { factsOutput } from '../display/text.js';
import type { Scope } from '../scope.js';
import type { Controls, Named, Redraw, Stage } from './control.js';
import { Turn } from './turn.js';

/** Stands in for controls where no kernel will run: in an exported page, or in a notebook that is only read. */
export class StillStage implements Stage {
  result: unknown;

  constructor(
    private readonly scope: Scope,
    private readonly controls: Controls,
    private readonly draw: Redraw,
    public values: Named,
  ) {}

  /** Shows a slider of at most `stops` figures if the function gives a lone figure, and else what it shows. */
  async open(stops: number): Promise<void> {
    const turn = new Turn(this.scope.frontend);
    this.result = await this.run(this.values, turn);
    const first = turn.outputs.length === 0 && stops > 1 ? figureOf(this.result) : null;
    const slider = first && !first.layout.sliders ? await this.slider(first, stops) : null;
    const fixed = Object.entries(this.controls)
      .slice(slider ? 1 : 0)
      .map(([name, { label = name, textOf }]) => `${label} = ${textOf(this.values[name])}`);
    const caption = factsOutput('Run this cell for live controls', fixed);
    const outputs = slider ? outputsOf(slider) : turn.outputsWith(this.result).map(withPicture);
    for (const data of [caption, ...outputs]) this.scope.display(data);
  }

  /** The page stays as it was drawn, so that a later cell does not take its slider away. */
  async set(changes: Named): Promise<unknown> {
    this.values = { ...this.values, ...changes };
    return (this.result = await this.run(this.values));
  }

  private run(values: Named, turn = new Turn(this.scope.frontend)): Promise<unknown> {
    return turn.run((signal) => this.draw({ ...values }, signal));
  }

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
