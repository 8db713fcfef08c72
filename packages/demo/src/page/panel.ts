// The slider, the switches and the figures.
import { element, show } from './elements.ts';
import type { Exhibit, Figures } from './exhibit.ts';
import { Plot } from './plot.ts';
import { createThreadSwitch } from './threads.ts';

/** The frames that a figure is the median of. */
const RECENT = 30;

const CONTROLS = /* html */ `
  <label class="line" for="population"><b id="many"></b> <span id="wanted"></span></label>
  <input id="population" type="range" step="any">

  <fieldset id="engines"><legend class="line">Engine <small id="unit"></small></legend></fieldset>

  <label class="line choice"><input id="threads" type="checkbox"> Threads <span id="thread-count"></span></label>
  <small id="thread-reason"></small>

  <p class="line">Simulation time a frame <span id="time"></span></p>
  <figure>
    <canvas id="plot" width="560" height="160" role="img" aria-label="Simulation time of recent frames"></canvas>
    <figcaption id="scale"></figcaption>
  </figure>

  <dl>
    <div><dt>Simulated</dt><dd id="count"></dd></div>
    <div><dt>Back end</dt><dd id="backend"></dd></div>
  </dl>`;

const whole = (value: number): string => value.toLocaleString('en-US');

const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1];

function addEngine(name: string, text: string, checked: boolean): void {
  const label = Object.assign(document.createElement('label'), { className: 'line choice' });
  label.append(
    Object.assign(document.createElement('input'), { type: 'radio', name: 'engine', value: name, checked }),
    `${text} `,
    Object.assign(document.createElement('span'), { className: 'cost', id: `cost-${name}` }),
  );
  element('#engines').append(label);
}

/** Adds the controls to the page and lets them steer the simulation. Returns what shows the time that a step took. */
export function createPanel<EngineName extends string>(
  exhibit: Exhibit<EngineName>,
): (ms: number, figures: Figures) => void {
  const { noun, population, engines, simulation } = exhibit;
  const names = Object.keys(engines) as EngineName[];
  element('main').insertAdjacentHTML('beforeend', CONTROLS);
  show('many', noun.many);
  show('unit', `time a ${noun.one}`);
  for (const name of names) addEngine(name, engines[name], name === names[0]);

  // The slider is logarithmic.
  const slider = element<HTMLInputElement>('#population');
  const [min, max, value] = [population.least, population.most, population.first].map(Math.log10);
  Object.assign(slider, { min, max, value });

  const plot = new Plot(element('#plot'));
  let engine: EngineName;
  let color: string;
  let recent: { ms: number; count: number }[];

  function readSlider(): void {
    simulation.population = Number((10 ** slider.valueAsNumber).toPrecision(2));
    slider.ariaValueText = whole(simulation.population);
    show('wanted', whole(simulation.population));
  }

  function readEngine(): void {
    const chosen = element<HTMLInputElement>('#engines :checked');
    engine = chosen.value as EngineName;
    color = getComputedStyle(chosen).accentColor;
    recent = [];
    simulation.use(engine);
  }

  const showThreads = createThreadSwitch((heap) => {
    recent = [];
    simulation.moveTo(heap);
  });
  slider.addEventListener('input', readSlider);
  element('#engines').addEventListener('change', readEngine);
  readSlider();
  readEngine();

  return (ms, { length, backend }) => {
    const isOurs = engine === names[0];
    if (recent.push({ ms, count: Math.max(length, 1) }) > RECENT) recent.shift();
    const cost = median(recent.map((frame) => (1e6 * frame.ms) / frame.count));
    show('scale', `${plot.add(ms, color)} ms`);
    show('time', `${median(recent.map((frame) => frame.ms)).toFixed(2)} ms`);
    show(`cost-${engine}`, `${cost < 100 ? cost.toFixed(1) : whole(Math.round(cost))} ns`);
    show('count', whole(length));
    show('backend', isOurs ? (backend ?? '') : 'js');
    showThreads(isOurs);
  };
}
