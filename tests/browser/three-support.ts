// What the tests that draw share.

/** The same pixels on every machine, with or without a GPU. */
export const SOFTWARE_WEBGL = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'];

export const SOFTWARE_WEBGPU = [...SOFTWARE_WEBGL, '--enable-unsafe-webgpu', '--use-webgpu-adapter=swiftshader'];

/** The headers that let a page share memory with its workers. */
export const ISOLATED = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' };

/** A list that gains each error and warning of the page. Chromium reports WebGL errors as warnings. */
export function watchProblems(page) {
  const problems = [];
  page.on('pageerror', (error) => problems.push(String(error)));
  page.on('console', (message) => {
    // The driver remarks on the tests' own reading of pixels, and on drawing no rows.
    const isRemark = /GPU stall due to ReadPixels|count of 0 is unusual/.test(message.text());
    if (['error', 'warning'].includes(message.type()) && !isRemark) problems.push(message.text());
  });
  return problems;
}
