// Gives each dashboard to TypeScript's compiler as an object literal, since only a literal is checked for unknown fields.
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const here = fileURLToPath(new URL('.', import.meta.url));
const folder = process.argv[2];

const withPanel = (panel) => ({ schemaVersion: 41, panels: [{ type: 'timeseries', ...panel }] });

// Each must fail, which shows that the types are found and reach that far.
const WRONG = {
  'a misspelt field': { schemaVersion: 41, panels: [], titel: 'Waits' },
  'an unknown kind of panel': withPanel({ type: 'timeserie' }),
  'a width in words': withPanel({ gridPos: { w: 'wide' } }),
  'a misspelt query': withPanel({ targets: [{ exp: 'up' }] }),
  'a wrong option': withPanel({ options: { tooltip: { mode: 'every' } } }),
  "another panel's option": withPanel({ type: 'stat', options: { tooltip: { mode: 'multi' } } }),
  'a misspelt default': withPanel({ fieldConfig: { defaults: { units: 's' } } }),
  'a wrong custom field': withPanel({ fieldConfig: { defaults: { custom: { thresholdsStyle: { mode: 'dotted' } } } } }),
};

/** Returns the errors of each JSON text, by its name. */
function errorsOf(texts) {
  const pathOf = (name) => join(here, `${name}.ts`);
  // The opening shares the first line, so that the line numbers are those of the JSON.
  const opening = "import type { Dashboard } from './dashboard'; export const dashboard: Dashboard = ";
  const sources = new Map([...texts].map(([name, json]) => [pathOf(name), opening + json]));
  const options = {
    strict: true,
    noEmit: true,
    types: [],
    lib: ['lib.es2022.d.ts'],
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  };
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => sources.get(path) ?? ts.sys.readFile(path);
  const program = ts.createProgram([...sources.keys()], options, host);
  const describe = (name, error) => {
    const line = error.file.getLineAndCharacterOfPosition(error.start).line + 1;
    return `${name}:${line}: ${ts.flattenDiagnosticMessageText(error.messageText, '\n')}`;
  };
  const errorsIn = (name, path) => {
    const source = program.getSourceFile(path);
    return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)].map((error) =>
      describe(name, error),
    );
  };
  return new Map([
    ['dashboard.d.ts', errorsIn('dashboard.d.ts', join(here, 'dashboard.d.ts'))],
    ...[...texts.keys()].map((name) => [name, errorsIn(name, pathOf(name))]),
  ]);
}

const files = readdirSync(folder).filter((name) => name.endsWith('.json'));
const errors = errorsOf(
  new Map([
    ...files.map((name) => [name, readFileSync(join(folder, name), 'utf8')]),
    ...Object.entries(WRONG).map(([name, dashboard]) => [name, JSON.stringify(dashboard)]),
    ['a right panel', JSON.stringify(withPanel({}))],
  ]),
);
const failures = [...errors].flatMap(([name, found]) => {
  if (name in WRONG) return found.length > 0 ? [] : [`the check lets ${name} pass`];
  return found;
});
if (files.length === 0) failures.push(`there is no dashboard in ${folder}`);
if (failures.length > 0) {
  console.error(failures.join('\n'));
  process.exit(1);
}
console.log(`grafana: ${files.length} dashboards fit the schema, and ${Object.keys(WRONG).length} wrong ones do not`);
