namespace SigPro.Runtime.Tests;

public sealed class TypeTests
{
    [Fact]
    public async Task The_declarations_fit_the_source_and_give_the_expected_types()
    {
        var result = await ChildProcess.Run(
            "node",
            [Repository.PathOf("node_modules/typescript/bin/tsc"), "-p", "tests/SigPro.Runtime.Tests/Types"],
            Repository.Root
        );
        Assert.Equal(new(0, ""), result);
    }
}
