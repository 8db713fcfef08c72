// A bar for each recent frame.

const FRAMES = 140;

/** The least of 1, 2, 3, 5, 10, 20 and so on, or of their tenths, that is not below `value`. */
function roundUp(value: number): number {
  const unit = 10 ** Math.floor(Math.log10(value));
  return unit * ([1, 2, 3, 5].find((step) => step * unit >= value) ?? 10);
}

export class Plot {
  readonly #context: CanvasRenderingContext2D;
  readonly #bars: { ms: number; color: string }[] = [];

  constructor(canvas: HTMLCanvasElement) {
    this.#context = canvas.getContext('2d') as CanvasRenderingContext2D;
  }

  /** Draws one more frame, and returns the milliseconds that the top of the plot stands for. */
  add(ms: number, color: string): number {
    const bars = this.#bars;
    if (bars.push({ ms, color }) > FRAMES) bars.shift();
    // The few tallest bars may be cut off, so that one pause does not flatten the rest.
    const tall = bars.map((bar) => bar.ms).sort((a, b) => b - a)[Math.floor(bars.length / 25)];
    const top = roundUp(Math.max(tall, 0.1));

    const { width, height } = this.#context.canvas;
    const pitch = width / FRAMES;
    this.#context.clearRect(0, 0, width, height);
    bars.forEach((bar, i) => {
      this.#context.fillStyle = bar.color;
      this.#context.fillRect(width - (bars.length - i) * pitch, height, pitch, -Math.max(2, (bar.ms / top) * height));
    });
    return top;
  }
}
