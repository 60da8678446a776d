using System.Text.Json;
using Microsoft.AspNetCore.Http.Json;
using Microsoft.AspNetCore.Razor.TagHelpers;
using Microsoft.Extensions.Options;

namespace SigPro.AspNetCore.TagHelpers;

/// <summary>
/// Passes a C# object to an island as JSON in <c>data-props</c>. Read it with <c>JSON.parse(element.dataset.props)</c>.
/// </summary>
/// <param name="json">
/// The settings of <c>ConfigureHttpJsonOptions</c>, so that an island and the app's API agree on names.
/// </param>
[HtmlTargetElement(Attributes = "sigpro-props")]
public sealed class PropsTagHelper(IOptions<JsonOptions> json) : TagHelper
{
    /// <summary>The object.</summary>
    [HtmlAttributeName("sigpro-props")]
    public object? Props { get; set; }

    /// <inheritdoc/>
    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        ArgumentNullException.ThrowIfNull(output);
        var text = Props is null
            ? "null"
            : JsonSerializer.Serialize(Props, json.Value.SerializerOptions.GetTypeInfo(Props.GetType()));
        // Razor encodes a string value, so no text in the object can end the attribute.
        output.Attributes.SetAttribute("data-props", text);
    }
}
