// Our own binaries and packages, each made when a group first needs it.
import { join, resolve } from 'node:path';
import { inRepository, makeFolder, remove } from './files.mjs';
import { run } from './processes.mjs';

/** @type {Promise<string> | undefined} */
let native;

/** @type {Promise<string> | undefined} */
let packed;

async function publishNative() {
  const directory = makeFolder();
  console.error('Publishing the native CLI...');
  const command = ['dotnet', 'publish', 'src/SigPro.Cli', '-c', 'Release', '-o', directory, '--disable-build-servers'];
  await run({ command, directory: inRepository('') });
  return join(directory, process.platform === 'win32' ? 'sigpro.exe' : 'sigpro');
}

export const nativeCli = async () =>
  process.env.SIGPRO_BENCH_CLI ? resolve(process.env.SIGPRO_BENCH_CLI) : (native ??= publishNative());

/** @param {boolean} portableOnly */
async function pack(portableOnly) {
  const directory = inRepository('artifacts/bench-packages');
  remove(directory, ['.']);
  console.error('Packing the NuGet packages...');
  await run({
    command: ['bash', 'scripts/pack.sh', directory, ...(portableOnly ? ['--portable'] : [])],
    directory: inRepository(''),
  });
  return directory;
}

/**
 * What a project needs to use the packed packages, with caches of its own so that no earlier version is picked up.
 * @param {import('./figures.mjs').Settings} settings
 */
export async function installablePackages({ quick }) {
  const source = await (packed ??= pack(quick));
  const home = makeFolder();
  return {
    portableCli: ['dotnet', inRepository('artifacts/portable/sigpro.dll')],
    files: {
      'nuget.config': `<configuration><packageSources><clear /><add key="packed" value="${source}" /></packageSources></configuration>`,
    },
    environment: {
      DOTNET_CLI_HOME: home,
      NUGET_PACKAGES: join(home, 'packages'),
      DOTNET_NOLOGO: '1',
      DOTNET_CLI_TELEMETRY_OPTOUT: '1',
    },
  };
}
