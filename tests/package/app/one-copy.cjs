// Prints those of its arguments whose exports are the same objects through `require` as through `import`.
async function isOneCopy(name) {
  const [imported, required] = [await import(name), require(name)];
  // `require` adds `__esModule` to a module that has a default export.
  return Object.keys(required).every((key) => key === '__esModule' || imported[key] === required[key]);
}

const names = process.argv.slice(2);
Promise.all(names.map(isOneCopy)).then((same) => console.log(JSON.stringify(names.filter((_, i) => same[i]))));
