// This is compiled like any other function, so both runs draw the same numbers. Some packages keep it as they load.
Math.random = () => 0.375;
