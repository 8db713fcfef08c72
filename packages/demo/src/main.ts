import { createPanel, element } from './page/panel.ts';
import { Sparks } from './page/sparks.ts';
import { createStage } from './page/stage.ts';
import { Fountain } from './simulation/fountain.ts';

/** After a longer frame, or a spell in a hidden tab, the fountain slows down instead of leaping. */
const LONGEST_STEP = 1 / 20;

function start(): void {
  const canvas = element<HTMLCanvasElement>('#stage');
  const fountain = new Fountain(0);
  const sparks = new Sparks(fountain.publish());
  const render = createStage(canvas, sparks);
  const report = createPanel(fountain);
  let previous: number | undefined;

  requestAnimationFrame(function frame(now) {
    const dt = Math.min((now - (previous ?? now)) / 1000, LONGEST_STEP);
    previous = now;

    const before = performance.now();
    fountain.step(dt);
    report(performance.now() - before, fountain.publish());

    sparks.update(canvas.height);
    render();
    requestAnimationFrame(frame);
  });
}

try {
  start();
} catch (error) {
  element('#failure').textContent = `The demo needs WebGL 2, and could not start: ${(error as Error).message}`;
  throw error;
}
