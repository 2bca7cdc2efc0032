// Where the conformance suite runs. A port needs a line here, and a probe in test/ports/<name>/.
export const RUNS = [
  { port: 'generic' },
  { port: 'gtk' },
  { port: 'motif' },
  { port: 'motif', label: 'motif-16', screenDepth: 16, suiteOnly: true },
  { port: 'msw', windows: true },
];
