using SigPro.Compiler.Core.Text;

namespace SigPro.Compiler.Development.Hot;

/// <summary>A module as the dev server sends it. A tab knows it by its URL, and fetches it again when the hash changes.</summary>
internal sealed record HotScript(string Url, SourceText Text, string Hash);

/// <summary>Where an import leads: a URL from the site's root.</summary>
internal readonly record struct HotImport(string Url);
