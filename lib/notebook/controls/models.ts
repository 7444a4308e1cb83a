import type { Frontend, Scope, Widget, WidgetListener } from '../scope.js';
import type { Controls, Mounted, Named } from './control.js';

/** Opens one of ipywidgets' own models, such as `IntSlider`. */
export function openModel(frontend: Frontend, name: string, state: object, listener?: WidgetListener): Widget {
  const controls = '@jupyter-widgets/controls';
  const base = '@jupyter-widgets/base';
  const isStyle = name.endsWith('Style');
  const identity = {
    _model_name: `${name}Model`,
    _model_module: name === 'Layout' ? base : controls,
    _model_module_version: '2.0.0',
    _view_name: isStyle ? 'StyleView' : `${name}View`,
    _view_module: name === 'Layout' || isStyle ? base : controls,
    _view_module_version: '2.0.0',
  };
  return frontend.openWidget({ ...identity, ...state }, listener);
}

/** How one model's state names another. */
export const reference = ({ id }: Widget): string => `IPY_MODEL_${id}`;

/** The state of a control that shows its label whole, and has the given CSS width. */
export function labelled(frontend: Frontend, description: string, width: string): object {
  return {
    description,
    style: reference(openModel(frontend, 'DescriptionStyle', { description_width: 'initial' })),
    layout: reference(openModel(frontend, 'Layout', { width, margin: '2px 4px 2px 16px' })),
  };
}

/** Shows the controls in a row. */
export function mount(
  scope: Scope,
  controls: Controls,
  onChange: (changes: Named) => void,
): Record<string, Mounted<unknown>> {
  const { frontend } = scope;
  const mounted = Object.entries(controls).map(
    ([name, control]) =>
      [name, control.mount(frontend, control.label ?? name, (value) => onChange({ [name]: value }))] as const,
  );
  // A reloaded page finds its controls again, but forgets which outputs they redraw.
  const note: Widget = openModel(
    frontend,
    'Label',
    { value: '' },
    {
      restored: () => note.set({ value: 'The page was reloaded: run this cell again to use its controls.' }),
    },
  );
  const row = openModel(frontend, 'HBox', {
    children: [...mounted.flatMap(([, { widgets }]) => widgets), note].map(reference),
    layout: reference(openModel(frontend, 'Layout', { flex_flow: 'row wrap', align_items: 'center' })),
  });
  scope.display({
    'application/vnd.jupyter.widget-view+json': { model_id: row.id, version_major: 2, version_minor: 0 },
    'text/plain': `Controls for ${Object.keys(controls).join(', ')} appear here when this cell is run with Jupyter's widgets.`,
  });
  return Object.fromEntries(mounted);
}
