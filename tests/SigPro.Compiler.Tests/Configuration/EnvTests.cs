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
    public void An_error_does_not_show_the_secret()
    {
        var report = new TestProject((".env", "A=1\nKEY=\"hunter2")).BuildErrors();
        Assert.Equal(".env(2,5): error SIG1103: The quote that opens the value of KEY is never closed.", report);
    }

    [Fact]
    public void Values_that_double_are_refused() =>
        Assert.Contains(
            "expands to more than",
            new TestProject((".env", "A=x\n" + string.Concat(Enumerable.Repeat("A=$A$A\n", 40)))).BuildErrors(),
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
                    Assert.All(project.Bag.ToList(), fault => Assert.Equal("SIG1103", fault.Code));
                },
                seed: "0000000000a1",
                iter: 1_000,
                threads: 1
            );
}
