function render(image, width, height, limit) {
  const [dx, dy] = [3 / width, 2 / height];
  for (let row = 0; row < height; row++) {
    const cy = -1 + row * dy;
    for (let col = 0; col < width; col++) {
      const cx = -2 + col * dx;
      let x = cx,
        y = cy,
        turns = 0;
      for (; turns < limit; turns++) {
        const xx = x * x,
          yy = y * y;
        if (xx + yy > 4) break;
        y = cy + 2 * x * y;
        x = cx + (xx - yy);
      }
      image[row * width + col] = turns;
    }
  }
}

export function create({ width = 384, height = 256, limit = 256 } = {}) {
  const image = new Int32Array(width * height);
  return { step: () => render(image, width, height, limit), state: () => image };
}
