// Node cannot run TypeScript by itself, so Vite loads the measure as it loads the unit tests.
import { createServer, createServerModuleRunner, runnerImport } from 'vite';

const {
  module: { ALIASES },
} = await runnerImport(`${import.meta.dirname}/../../src/local/aliases.ts`);
const vite = await createServer({
  configFile: false,
  logLevel: 'error',
  resolve: { alias: ALIASES },
  server: { middlewareMode: true, ws: false, watch: null },
  optimizeDeps: { noDiscovery: true },
});
const runner = createServerModuleRunner(vite.environments.ssr, { hmr: false });
try {
  await runner.import(`${import.meta.dirname}/${process.argv[2]}.ts`);
} finally {
  await runner.close();
  await vite.close();
}
