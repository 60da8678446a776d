namespace SigPro.EndToEnd.Tests.UiKit;

public class TypeTests
{
    [Fact]
    public async Task The_types_accept_right_props_and_refuse_wrong_ones()
    {
        var compiler = Repository.PathOf("node_modules/typescript/bin/tsc");
        var result = await ChildProcess.Run(
            "node",
            [compiler, "-p", Repository.PathOf("tests/SigPro.EndToEnd.Tests/UiKit/types")]
        );
        Assert.Equal("", result.Succeeded());
    }
}
