using System.Globalization;
using System.Text;
using SigPro.Compiler.Core;

namespace SigPro.Cli;

/// <summary>What <c>build --profile</c> prints.</summary>
internal static class ProfileTable
{
    public static string Of(Profile profile)
    {
        var stages = profile.Stages;
        var total = new StageCost(
            "total",
            new(stages.Sum(stage => stage.Time.Ticks)),
            stages.Sum(stage => stage.AllocatedBytes)
        );
        var text = new StringBuilder().AppendLine();
        text.AppendLine(CultureInfo.InvariantCulture, $"{"Stage", -14}{"Time", 13}{"Allocated", 13}");
        foreach (var (name, time, allocated) in stages.Append(total))
            text.AppendLine(
                CultureInfo.InvariantCulture,
                $"{name, -14}{time.TotalMilliseconds, 10:N1} ms{allocated / 1e6, 10:N1} MB"
            );
        return text.ToString();
    }
}
