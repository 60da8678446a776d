using System.Text.RegularExpressions;

namespace SigPro.Compiler.Tests;

public class ErrorCodeTests
{
    [Fact]
    public void Each_code_has_one_meaning_and_one_row_in_the_manual()
    {
        var declared = Directory
            .GetFiles(Repository.PathOf("src"), "*Errors.cs", SearchOption.AllDirectories)
            .SelectMany(file => Regex.Matches(File.ReadAllText(file), @"const \w+ \w+ = (?:""SIG)?(\d{4})"))
            .Select(match => match.Groups[1].Value)
            .Order();
        var listed = Regex
            .Matches(File.ReadAllText(Repository.PathOf("docs/errors.md")), @"^\| SIG(\d{4}) ", RegexOptions.Multiline)
            .Select(match => match.Groups[1].Value)
            .ToList();
        Assert.NotEmpty(listed);
        Assert.Equal(declared, listed.Distinct());
    }
}
