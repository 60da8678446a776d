// Runs each module named in the JSON file, one after another, and prints what each one logged.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';

const show = value =>
  typeof value === 'function' ? 'function' : typeof value === 'object' && value ? JSON.stringify(value) : String(value);
const traces = [];
for (const file of JSON.parse(readFileSync(process.argv[2], 'utf8'))) {
  const trace = [];
  globalThis.log = (...values) => {
    trace.push(values.map(show).join(' '));
  };
  globalThis.attempt = read => {
    try {
      return read();
    } catch (error) {
      return error.name;
    }
  };
  globalThis.tick = () =>
    new Promise(resolve => {
      setImmediate(resolve);
    });
  try {
    await (await import(pathToFileURL(file))).run?.();
  } catch (error) {
    trace.push(`threw ${error.name}`);
  }
  traces.push(trace.join('\n'));
}
console.log(JSON.stringify(traces));
