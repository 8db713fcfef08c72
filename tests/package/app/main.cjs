console.log(JSON.stringify(require('./required.cjs')));
