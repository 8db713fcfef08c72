/** The helpers of Babel, esbuild and tsc that are guessed from their names, spelled in the language itself. */
export const BABEL_PRELUDE: Readonly<Record<string, string>> = {
  _slicedToArray: '(items, count) => [...items]',
  _toArray: '(items) => [...items]',
  _toConsumableArray: '(items) => [...items]',
  _arrayLikeToArray: '(items) => [...items]',
  _callSpread: '(f, self, args) => f.apply(self, args)',
  _construct: '(Class, args) => new Class(...args)',
  _objectSpread: '(...objects) => Object.assign(...objects)',
  __assign: '(...objects) => Object.assign(...objects)',
  __spreadValues: '(a, b) => Object.assign(a, b)',
  __spreadProps: '(a, b) => Object.assign(a, b)',
  __pow: '(x, y) => x ** y',
  __publicField: '(object, key, value) => object[key] = value',
  _defineProperty: '(object, key, value) => (object[key] = value, object)',
  _classCallCheck: '(object, Class) => {}',
  _typeof: '(x) => typeof x',
  _extends: '(...objects) => Object.assign(...objects)',

  // These are known only by their code, in known-helpers.ts.
  'babel:take': '(items, count) => count === undefined ? [...items] : [...items].slice(0, count)',
  'babel:get': '(...args) => Reflect.get(...args)',
  'babel:true': '() => true',
};
