// What the tests that draw with WebGL share.

/** The same pixels on every machine, with or without a GPU. */
export const SOFTWARE_WEBGL = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'];

/** A list that gains each error and warning of the page. Chromium reports WebGL errors as warnings. */
export function watchProblems(page) {
  const problems = [];
  page.on('pageerror', (error) => problems.push(String(error)));
  page.on('console', (message) => {
    // The driver remarks on the tests' own reading of pixels.
    const isRemark = message.text().includes('GPU stall due to ReadPixels');
    if (['error', 'warning'].includes(message.type()) && !isRemark) problems.push(message.text());
  });
  return problems;
}
