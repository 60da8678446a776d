namespace SigPro.EndToEnd.Tests.Libraries;

public sealed class LibraryApp : ServedAndBuilt
{
    protected override void Prepare(TempProject project)
    {
        project.WithNodeModules().CopyFrom(Repository.PathOf("tests/SigPro.EndToEnd.Tests/Libraries/uses"), "src/uses");
        project.Write(
            "index.html",
            """<!doctype html><body><script type="module">import(`./src/uses/${location.hash.slice(1)}.js`);</script>"""
        );
    }
}

public class LibraryTests(LibraryApp app) : IClassFixture<LibraryApp>
{
    private static readonly Dictionary<string, string> Results = new()
    {
        ["lodash-es"] = """[[[1,2],[3]],{"3":["one","two"],"5":["three"]}]""",
        ["three"] = "hit at 4",
        ["d3"] = "30.0;90.0;60.0;",
        ["date-fns"] = "Friday 1 March 2024, 3 days on",
        ["chart.js"] = "2 bars up to 10",
        ["dayjs"] = "1. März 2024, vor 3 Tagen",
        ["zod"] = "Ada too_small,invalid_type",
        ["axios"] = "200 from /?page=2",
        ["rxjs"] = "4 16 36",
        ["marked"] = "<h1>Title</h1><p><em>a</em> and <code>b</code></p>",
    };

    public static MatrixTheoryData<string, string> Cases => new(Results.Keys, ["dev", "build"]);

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task A_real_library_runs_on_the_first_visit(string library, string side)
    {
        await using var tab = await Chromium.Open(app.Url(side, $"#{library}"));
        await tab.Expect("body").ToHaveTextAsync(Results[library]);
        Assert.Empty(tab.Errors);
        Assert.Single(tab.Requests, url => url.Split('#')[0] == app.Url(side));
    }
}
