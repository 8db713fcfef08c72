/** Babel's helpers for spread and destructuring, spelled in the language itself. */
export const BABEL_PRELUDE: Readonly<Record<string, string>> = {
  _slicedToArray: '(items, count) => [...items]',
  _toArray: '(items) => [...items]',
  _toConsumableArray: '(items) => [...items]',
  _arrayLikeToArray: '(items) => [...items]',
  _callSpread: '(f, self, args) => f.apply(self, args)',
  _construct: '(Class, args) => new Class(...args)',
  _objectSpread: '(...objects) => Object.assign(...objects)',
  _extends: '(...objects) => Object.assign(...objects)',
};
