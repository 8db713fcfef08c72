// Loaded before a program, it ends the program's output with the number of calls that it made into wasm.
let calls = 0;

const { Instance } = WebAssembly;

function counted(value) {
  if (typeof value !== 'function') return value;
  return (...args) => {
    calls++;
    return value(...args);
  };
}

WebAssembly.Instance = class {
  constructor(module, imports) {
    const { exports } = new Instance(module, imports);
    this.exports = Object.fromEntries(Object.entries(exports).map(([name, value]) => [name, counted(value)]));
  }
};

process.on('exit', () => console.log(calls));
