using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace SigPro.Checks.Tests;

/// <summary>Words the results, for the terminal and as JUnit XML. Paths are shown from <paramref name="directory"/>.</summary>
internal sealed class TestReport(string directory)
{
    public string Describe(FileResult file)
    {
        var text = new StringBuilder();
        var verdict =
            file.Count(Outcome.Failed) > 0 ? "FAIL"
            : file.Count(Outcome.Passed) > 0 ? "PASS"
            : "SKIP";
        text.Append(
            CultureInfo.InvariantCulture,
            $"{verdict} {file.Name} ({file.Tests.Count} {(file.Tests.Count == 1 ? "test" : "tests")}, {file.Time.TotalMilliseconds:0} ms)"
        );
        foreach (var line in file.Console)
            text.Append("\n  ").Append(line.ReplaceLineEndings("\n  "));
        foreach (var test in file.Tests.Where(test => test.Outcome == Outcome.Failed))
        {
            text.Append("\n\nFailed: ").Append(test.Name).Append('\n').Append(Details(test));
        }
        if (verdict == "FAIL")
            text.Append('\n');
        // What a test prints must not send commands to the terminal.
        return string.Concat(
            text.ToString().Select(character => char.IsControl(character) && character != '\n' ? ' ' : character)
        );
    }

    public static string Summary(IReadOnlyList<FileResult> files)
    {
        int Total(Outcome outcome) => files.Sum(file => file.Count(outcome));
        var skipped = Total(Outcome.Skipped) > 0 ? $", {Total(Outcome.Skipped)} skipped" : "";
        return $"Tests: {Total(Outcome.Passed)} passed, {Total(Outcome.Failed)} failed{skipped}";
    }

    public string ToJUnit(IReadOnlyList<FileResult> files)
    {
        var suites = files.Select(file => new XElement(
            "testsuite",
            new XAttribute("name", Legal(file.Name)),
            Totals([file]),
            file.Tests.Select(test => TestCase(file, test)),
            file.Console.Count == 0 ? null : new XElement("system-out", Legal(string.Join('\n', file.Console)))
        ));
        return $"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{new XElement("testsuites", new XAttribute("name", "sigpro test"), Totals(files), suites)}\n";
    }

    private XElement TestCase(FileResult file, TestResult test) =>
        new(
            "testcase",
            new XAttribute("classname", Legal(file.Name)),
            new XAttribute("name", Legal(test.Name)),
            Seconds(test.Time),
            test.Outcome switch
            {
                Outcome.Failed => new XElement(
                    "failure",
                    new XAttribute("message", Legal(test.Faults is [var first, ..] ? first.Message : "")),
                    Legal(Details(test))
                ),
                Outcome.Skipped => new XElement("skipped"),
                _ => null,
            }
        );

    private string Details(TestResult test) => string.Join('\n', test.Faults.Select(fault => fault.Format(directory)));

    private static XAttribute[] Totals(IReadOnlyList<FileResult> files) =>
        [
            new("tests", files.Sum(file => file.Tests.Count)),
            new("failures", files.Sum(file => file.Count(Outcome.Failed))),
            new("errors", 0),
            new("skipped", files.Sum(file => file.Count(Outcome.Skipped))),
            Seconds(TimeSpan.FromTicks(files.Sum(file => file.Time.Ticks))),
        ];

    private static XAttribute Seconds(TimeSpan time) =>
        new("time", time.TotalSeconds.ToString("0.000", CultureInfo.InvariantCulture));

    // XML has no way at all to write most control characters.
    private static string Legal(string text) =>
        string.Concat(
            text.EnumerateRunes()
                .Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune : Rune.ReplacementChar)
        );
}
