// The loop of every page.
import { element } from './elements.ts';
import type { Exhibit } from './exhibit.ts';
import { createPanel } from './panel.ts';
import { createStage } from './stage.ts';

/** After a longer frame, or a spell in a hidden tab, the simulation slows down instead of leaping. */
const LONGEST_STEP = 1 / 20;

function sayingWhy(work: () => void): void {
  try {
    work();
  } catch (error) {
    element('#failure').textContent = (error as Error).message;
    throw error;
  }
}

function start<EngineName extends string>(exhibit: Exhibit<EngineName>): void {
  const canvas = element<HTMLCanvasElement>('#stage');
  const render = createStage(canvas, exhibit.subject, exhibit.view);
  const report = createPanel(exhibit);
  let previous: number | undefined;

  function frame(now: number): void {
    const dt = Math.min((now - (previous ?? now)) / 1000, LONGEST_STEP);
    previous = now;

    const before = performance.now();
    exhibit.simulation.step(dt);
    report(performance.now() - before, exhibit.update(canvas.height));

    render();
    askForFrame();
  }

  const askForFrame = () => requestAnimationFrame((now) => sayingWhy(() => frame(now)));
  askForFrame();
}

/** Fills the page with an exhibit and its controls. If that fails, then or later, the page says why. */
export function run<EngineName extends string>(create: () => Exhibit<EngineName>): void {
  sayingWhy(() => start(create()));
}
