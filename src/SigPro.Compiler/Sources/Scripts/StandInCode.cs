using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Sources.Scripts;

/// <summary>The text of a <see cref="StandIn"/>.</summary>
internal static class StandInCode
{
    public static string Of(StandIn module)
    {
        var message = Json.Quote(
            module.Kind == StandInKind.BuiltIn
                ? $"\"{module.Specifier}\" is a built-in module of Node.js, and is not available in the browser."
                : $"Cannot find module \"{module.Specifier}\": this optional package is not installed."
        );
        return module.Kind switch
        {
            StandInKind.Empty => "",
            StandInKind.OptionalOnDemand =>
                $"throw Object.assign(Error({message}), {{ code: \"MODULE_NOT_FOUND\" }});\n",
            _ => ThrowingWhenUsed(message, module),
        };
    }

    // Code may take members out of it and pass them on. A call, or a conversion to a text or a number, is a use.
    private static string ThrowingWhenUsed(string message, StandIn module) =>
        $$"""
            const lacking = {{List(["then", "__esModule", .. module.Tested])}};
            const absent = (name, members = []) => {
              const refuse = function () {
                throw Error({{message}} + (name && ` A package used its ${name.slice(1)}.`));
              };
              for (const member of members) if (!(member in refuse)) refuse[member] = 0;
              return new Proxy(refuse, {
                get: (target, key) =>
                  key === Symbol.toPrimitive ? refuse
                  : typeof key === "symbol" || key in Function ? target[key]
                  : lacking.includes(key) ? undefined
                  : target[key] || absent(`${name}.${key}`),
              });
            };
            module.exports = absent("", {{List(module.Used)}});

            """;

    private static string List(string[] names) => $"[{string.Join(", ", names.Select(name => Json.Quote(name)))}]";
}
