packages:
  - packages/*
  - apps/*
  - examples/*
  - bench
  - packaging

# Lets any script run on a fresh clone: pnpm installs first when it has to.
verifyDepsBeforeRun: install

updateNotifier: false

onlyBuiltDependencies:
  - esbuild
