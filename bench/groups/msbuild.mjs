import assert from 'node:assert/strict';
import { join } from 'node:path';
import { column, takeTurns, time } from '../lib/figures.mjs';
import { makeFolder, readAll, remove } from '../lib/files.mjs';
import { run } from '../lib/processes.mjs';
import { pageCounts } from '../lib/sides.mjs';
import { installablePackages } from '../lib/toolchain.mjs';
import { appFiles } from '../make-app.mjs';

/** @param {string} items */
const webProject = items => ({
  'App.csproj': `<Project Sdk="Microsoft.NET.Sdk.Web">
  <PropertyGroup><TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings></PropertyGroup>
  <ItemGroup>${items}</ItemGroup>
</Project>`,
  'Program.cs': 'WebApplication.Create(args).Run();\n',
});

/** @type {import('../lib/figures.mjs').Group} */
export async function msbuild(settings) {
  const [pages] = pageCounts(settings);
  const { files, environment } = await installablePackages(settings);
  const sides = {
    with: makeFolder({
      ...files,
      ...appFiles(pages),
      ...webProject('<PackageReference Include="SigPro.Build" Version="*" />'),
    }),
    without: makeFolder({ ...files, ...webProject('') }),
  };
  const samples = await takeTurns(sides, settings, async directory => {
    /** @param {string[]} words */
    const dotnet = (...words) =>
      run({ command: ['dotnet', ...words, '--disable-build-servers'], directory, environment });
    remove(directory, ['bin', 'obj']);
    await dotnet('restore');
    return {
      full: await time(() => dotnet('build', '--no-restore')),
      noOp: await time(() => dotnet('build', '--no-restore')),
    };
  });
  assert(
    readAll(join(sides.with, 'obj'), /\.js$/)
      .join('')
      .includes(`Washer ${pages - 1}-19`),
    'dotnet build must bundle the app.',
  );

  return /** @type {const} */ ([
    ['full', `Full dotnet build, ${pages} pages`],
    ['noOp', 'No-op dotnet build'],
  ]).flatMap(([key, name]) => {
    const times = column(samples, key);
    return [
      { name, unit: 'ms', samples: times },
      {
        name: 'What we add to that',
        unit: 'ms',
        samples: { sigpro: times.with.map((value, round) => value - times.without[round]) },
      },
    ];
  });
}
