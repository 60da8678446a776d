using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Modules;

namespace SigPro.Compiler.Sources.Styles;

/// <summary>
/// A kind whose files stand for style sheets. It only has to give their CSS: imports, URLs, CSS modules, Tailwind and
/// minifying then work as for any sheet, and <see cref="StyleKind.Load"/> makes the module.
/// </summary>
internal interface IStyleKind : ISourceKind
{
    /// <summary>The file as CSS, under the file's own path; null after reporting why not.</summary>
    SourceText? ReadCss(string path, LoadContext context);
}
