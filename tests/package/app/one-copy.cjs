// Prints those of its arguments whose exports are the same objects through `require` as through `import`.
async function isOneCopy(name) {
  const [imported, required] = [await import(name), require(name)];
  return Object.keys(required).every((key) => imported[key] === required[key]);
}

const names = process.argv.slice(2);
Promise.all(names.map(isOneCopy)).then((same) => console.log(JSON.stringify(names.filter((_, i) => same[i]))));
