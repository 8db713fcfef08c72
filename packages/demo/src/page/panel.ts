// The slider, the switch and the figures.
import type { EngineName, Fountain } from '../simulation/fountain.ts';
import type { Particles } from '../simulation/particles.ts';
import { Plot } from './plot.ts';

/** The frames that a figure is the median of. */
const RECENT = 30;

export function element<T extends HTMLElement = HTMLElement>(selector: string): T {
  const found = document.querySelector<T>(selector);
  if (!found) throw new Error(`The page has no ${selector}`);
  return found;
}

function show(id: string, text: string): void {
  element(`#${id}`).textContent = text;
}

const whole = (value: number): string => value.toLocaleString('en-US');

const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1];

/** Lets the controls steer `fountain`, and returns what shows the time that a step took. */
export function createPanel(fountain: Fountain): (ms: number, particles: Particles) => void {
  const plot = new Plot(element('#plot'));
  const slider = element<HTMLInputElement>('#population');
  let engine: EngineName;
  let color: string;
  let recent: { ms: number; count: number }[];

  function readSlider(): void {
    fountain.population = Number((10 ** slider.valueAsNumber).toPrecision(2));
    slider.ariaValueText = whole(fountain.population);
    show('wanted', whole(fountain.population));
  }

  function readSwitch(): void {
    const chosen = element<HTMLInputElement>('#engines :checked');
    engine = chosen.value as EngineName;
    color = getComputedStyle(chosen).accentColor;
    recent = [];
    fountain.use(engine);
  }

  slider.addEventListener('input', readSlider);
  element('#engines').addEventListener('change', readSwitch);
  readSlider();
  readSwitch();

  return (ms, { length, capacity, backend }) => {
    if (recent.push({ ms, count: Math.max(length, 1) }) > RECENT) recent.shift();
    show('scale', `${plot.add(ms, color)} ms`);
    show('time', `${median(recent.map((frame) => frame.ms)).toFixed(2)} ms`);
    show(`cost-${engine}`, `${median(recent.map((frame) => (1e6 * frame.ms) / frame.count)).toFixed(1)} ns`);
    show('alive', whole(length));
    show('capacity', whole(capacity));
    show('backend', backend);
  };
}
