using System.Text.Json;
using CsCheck;

namespace SigPro.Compiler.Tests.Configuration;

public class EnvTests
{
    private static readonly string[] Pieces =
    [
        "SIGPRO_A",
        "B",
        "=",
        "\n",
        "\r",
        " ",
        "#",
        "\"",
        "'",
        "`",
        "\\",
        "$",
        "${",
        "}",
        ":-",
        "export ",
        "é",
    ];

    [Theory]
    [InlineData("SIGPRO_A=1", "1")]
    [InlineData("# note\r\n\r\n  export SIGPRO_A = two words  # note\r\n", "two words")]
    [InlineData("SIGPRO_A=https://host/#top?a=b", "https://host/#top?a=b")]
    [InlineData("SIGPRO_A=\"a\\n\\\"b\\\" # c\" # note", "a\n\"b\" # c")]
    [InlineData("SIGPRO_A='a\r\nb\\n$B'", "a\nb\\n$B")]
    [InlineData("SIGPRO_A=C:\\new\\dir", "C:\\new\\dir")]
    [InlineData("SIGPRO_A=", "")]
    [InlineData("HOST=h\nSIGPRO_A=${HOST}/$HOST/${NONE:-d}/\\$HOST/$5", "h/h/d/$HOST/$5")]
    public void A_line_gives_its_value(string text, string value) =>
        Assert.Equal(value, new TestProject((".env", text)).Open().Project.Defines.Env["SIGPRO_A"]);

    [Fact]
    public void The_mode_and_then_the_process_win_and_only_prefixed_names_get_out()
    {
        var project = new TestProject(
            ("main.js", "log(import.meta.env);"),
            (".env", "SIGPRO_A=env\nSIGPRO_B=env\nSIGPRO_C=env\nSIGPRO_D=env\nPASSWORD=hunter2"),
            (".env.local", "SIGPRO_B=local\nSIGPRO_C=local"),
            (".env.staging", "SIGPRO_C=staging"),
            (".env.production", "SIGPRO_A=wrong")
        );
        var variables = new Dictionary<string, string> { ["SIGPRO_D"] = "process", ["TOKEN"] = "hunter2" };
        project.Options = project.Options with { Mode = "staging", Variables = variables };
        Assert.Equal(
            """log({BASE_URL:"/",DEV:!1,MODE:"staging",PROD:!0,SIGPRO_A:"env",SIGPRO_B:"local",SIGPRO_C:"staging",SIGPRO_D:"process",SSR:!1})""",
            project.Build(minify: true).AllCode().TrimEnd('\n', ';')
        );
    }

    [Fact]
    public async Task Files_are_merged_and_expanded_as_vite_does_it()
    {
        string[] values =
        [
            "https://${HOST}/$HOST",
            "$LATER",
            "${EMPTY:-d}",
            "${EMPTY-d}",
            "${NONE-d-e}",
            "${HOST:+yes}",
            "${HOST+yes}",
            "${NONE:+yes}",
            "${EMPTY+yes}",
            "${NONE:-${EMPTY:-$HOST}}/a",
            "${NONE:-http://a:1/b}",
            "\\$HOST $ $5 ${}",
            "\"$CHAIN\"",
            "$GIVEN",
            "${NONE:-}",
        ];
        (string Path, string Text)[] files =
        [
            (
                ".env",
                "HOST=dev\nEMPTY=\nGIVEN=file\nCHAIN=<$HOST>\n"
                    + string.Concat(values.Select((value, at) => $"SIGPRO_{at}={value}\n"))
            ),
            (".env.production", "HOST=shop\nLATER=late"),
        ];
        using var folder = new TempProject(files);
        var variables = new Dictionary<string, string> { ["GIVEN"] = "process" };
        const string Script =
            "console.log(JSON.stringify((await import('vite')).loadEnv('production', process.argv[1], 'SIGPRO_')))";
        var environment = new Dictionary<string, string>(variables) { ["HOST"] = null };
        var vite = await ChildProcess.Run(
            "node",
            ["--input-type=module", "-e", Script, folder.Root],
            Repository.Root,
            environment
        );
        var expected = JsonSerializer.Deserialize<Dictionary<string, string>>(vite.Succeeded());

        var project = new TestProject(files);
        project.Options = project.Options with { Variables = variables };
        var env = project.Open().Project.Defines.Env;

        Assert.Equal(values.Select((_, at) => expected[$"SIGPRO_{at}"]), values.Select((_, at) => env[$"SIGPRO_{at}"]));
        Assert.Equal("", project.Report);
    }

    [Theory]
    [InlineData(
        "SIGPRO_A=/odata?$top=5",
        "/odata?=5",
        ".env(1,1): warning SIG1105: The value of SIGPRO_A names $top, which is not set"
    )]
    [InlineData("\nB=${C}\nSIGPRO_A=a$B", "a", ".env(2,1): warning SIG1105: The value of B names $C,")]
    [InlineData(
        "SIGPRO_A=a$B\nB=b$SIGPRO_A",
        "ab",
        ".env(2,1): warning SIG1105: The value of B names $SIGPRO_A, which leads back"
    )]
    [InlineData("SIGPRO_A=a\nSIGPRO_A=$SIGPRO_A/b\nPASSWORD=pa$sword", "a/b", "")]
    public void A_name_with_no_value_warns_if_it_reaches_the_browser(string text, string value, string report)
    {
        var project = new TestProject((".env", text));

        Assert.Equal(value, project.Open().Project.Defines.Env["SIGPRO_A"]);
        Assert.StartsWith(report, project.Report, StringComparison.Ordinal);
        Assert.Equal(report == "", project.Report == "");
    }

    [Fact]
    public void An_error_does_not_show_the_secret()
    {
        var report = new TestProject((".env", "A=1\nKEY=\"hunter2")).BuildErrors();
        Assert.Equal(".env(2,5): error SIG1103: The quote that opens the value of KEY is never closed.", report);
    }

    [Fact]
    public void Values_that_double_are_refused() =>
        Assert.Contains(
            "expands to more than",
            new TestProject(
                (".env", "SIGPRO_B=$A\nA=x\n" + string.Concat(Enumerable.Repeat("A=$A$A\n", 40)))
            ).BuildErrors(),
            StringComparison.Ordinal
        );

    [Fact]
    public void Any_text_is_read_or_reported() =>
        Gen.Int[0, Pieces.Length - 1]
            .Select(index => Pieces[index])
            .Array[0, 16]
            .Sample(
                pieces =>
                {
                    var project = new TestProject((".env", $"SIGPRO_FIRST=1\n{string.Concat(pieces)}"));
                    Assert.Equal("1", project.Open().Project.Defines.Env["SIGPRO_FIRST"]);
                    Assert.All(project.Bag.ToList(), fault => Assert.Matches("SIG110[35]", fault.Code));
                },
                seed: "0000000000a1",
                iter: 1_000,
                threads: 1
            );
}
