packages:
  - assembly
  - benches
  - packages/*
  - tests

# Their binaries come as optional dependencies, so their install scripts have nothing to do.
ignoredBuiltDependencies:
  - esbuild
