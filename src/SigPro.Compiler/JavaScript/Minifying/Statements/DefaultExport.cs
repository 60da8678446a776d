using SigPro.Compiler.JavaScript.Minifying.Analysis;
using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Minifying.Statements;

internal static class DefaultExport
{
    /// <summary>
    /// <c>var a = b; export { a as default }</c> is <c>export default b</c>, which is how nearly every page's chunk
    /// ends.
    /// </summary>
    public static void Inline(List<Stmt> statements)
    {
        if (statements is not [.., var last, ExportStmt { Names: [("default", var local)] }])
            return;
        if (Facts.Of(local) is not { Reads: 1, IsFixed: true, Variable.IsFunctionNameRead: false })
            return;
        switch (last)
        {
            case FunctionStmt { Function: var function } when Values.AreSame(function.Name, local):
                function.Name = null;
                statements[^1] = new ExportDefaultStmt(function);
                statements.RemoveAt(statements.Count - 2);
                break;
            case VarStmt { IsUsing: false, Declarators: [.., { Value: { } value } declarator] declarators }
                when Values.AreSame(declarator.Target, local):
                statements[^1] = new ExportDefaultStmt(value);
                declarators.RemoveAt(declarators.Count - 1);
                if (declarators.Count == 0)
                    statements.RemoveAt(statements.Count - 2);
                break;
        }
    }
}
