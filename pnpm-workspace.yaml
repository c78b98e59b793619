packages:
  - packages/*
  - apps/*
  - examples/*
  - bench

# Lets any script run on a fresh clone: pnpm installs first when it has to.
verifyDepsBeforeRun: install

onlyBuiltDependencies:
  - esbuild
