// Holds each entry point's public types against its report in api/. With --update, it rewrites the reports.
import { readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const update = process.argv.includes('--update');
const entries = Object.values(JSON.parse(readFileSync('package.json', 'utf8')).exports).filter(
  ({ types }) => types,
);
const silent = { default: { logLevel: 'none' } };

for (const entry of entries) {
  const name = basename(entry.default, '.js');
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: resolve('package.json'),
    configObject: {
      projectFolder: resolve('.'),
      mainEntryPointFilePath: resolve(entry.types),
      compiler: {
        overrideTsconfig: {
          compilerOptions: { module: 'nodenext', strict: true, types: ['node'], skipLibCheck: true },
          files: [entry.types],
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: resolve('api'),
        reportTempFolder: resolve('build/api'),
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
      newlineKind: 'lf',
    },
  });
  const { apiReportChanged } = Extractor.invoke(config, {
    localBuild: update,
    messageCallback: (message) => (message.handled = true),
  });
  if (apiReportChanged && !update) {
    console.error(`The API differs from api/${name}.api.md. If that is meant: npm run api -- --update`);
    process.exitCode = 1;
  }
}
