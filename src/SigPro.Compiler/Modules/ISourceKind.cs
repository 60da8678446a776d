using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Modules;

/// <summary>
/// One kind of thing that can be imported. It turns its files into JavaScript modules, so later stages have no cases
/// for it. A kind is a folder under Sources and one line in Toolchain.cs. It is called on any thread.
/// </summary>
internal interface ISourceKind
{
    /// <summary>The extensions that are its own, and what such files are. No other code names them.</summary>
    IReadOnlyList<FileType> FileTypes => [];

    /// <summary>The modules that it makes up, such as <c>virtual:sigpro-routes</c>.</summary>
    IReadOnlyList<VirtualModule> VirtualModules => [];

    /// <summary>
    /// Whether it takes the import away from the owner of the extension, as <c>?raw</c> does for any file.
    /// </summary>
    bool Claims(ModuleId id, FileTypes types) => false;

    /// <summary>
    /// The module, even when some of its imports lead nowhere; null after reporting a fault in its own text.
    /// It must look at the disk only through the context, or nothing would notice when the result is out of date.
    /// </summary>
    Module? Load(ModuleId id, LoadContext context);

    /// <summary>
    /// Sees every ES module that someone wrote, whichever kind loaded it, and reports what it has against it.
    /// </summary>
    void Check(Module module, LoadContext context) { }
}
