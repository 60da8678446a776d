// Times the type eraser on the .ts files of some folders, and Acornima on what it makes of them. Prints the samples as
// JSON. Usage: SigPro.Bench ROUNDS FOLDER...
using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.JavaScript.TypeScript;

const int WarmUps = 2;

var rounds = int.Parse(args[0], CultureInfo.InvariantCulture);
var sources = args.Skip(1)
    .SelectMany(folder => Directory.GetFiles(folder, "*.ts", SearchOption.AllDirectories))
    .Select(path => new SourceText(path, File.ReadAllText(path)))
    .ToList();

Console.WriteLine(
    Workers.Run(() =>
    {
        var erased = sources.ConvertAll(Erase);
        (string Name, Action Work)[] sides =
        [
            ("erase", () => sources.ForEach(source => Erase(source))),
            ("parse", () => erased.ForEach(source => new Acornima.Parser().ParseModule(source.Text))),
        ];
        var times = sides.ToDictionary(side => side.Name, _ => new List<double>());
        var megabytes = sides.ToDictionary(side => side.Name, _ => new List<double>());
        for (var round = -WarmUps; round < rounds; round++)
        {
            foreach (var (name, work) in round % 2 == 0 ? sides : Enumerable.Reverse(sides))
            {
                GC.Collect();
                var (allocated, started) = (GC.GetAllocatedBytesForCurrentThread(), Stopwatch.GetTimestamp());
                work();
                if (round < 0)
                    continue;
                times[name].Add(Stopwatch.GetElapsedTime(started).TotalMilliseconds);
                megabytes[name].Add((GC.GetAllocatedBytesForCurrentThread() - allocated) / 1e6);
            }
        }
        return JsonSerializer.Serialize(
            new
            {
                files = sources.Count,
                characters = sources.Sum(source => source.Text.Length),
                times,
                megabytes,
            }
        );
    })
);

static SourceText Erase(SourceText source)
{
    var bag = new DiagnosticBag();
    return TypeEraser.Erase(source, jsx: false, TypeScriptOptions.Default, bag)
        ?? throw new InvalidOperationException(bag.ToList()[0].ToString());
}
