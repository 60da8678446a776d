namespace SigPro.Npm.Settings;

internal static class WebAddress
{
    /// <summary>The address, if the text is one that starts with http or https.</summary>
    public static Uri? Parse(string? text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var address) && address.Scheme is "http" or "https" ? address : null;

    /// <summary>An address without the parts that can hold a secret: the user name, the password and the query.</summary>
    public static string Show(Uri address) =>
        address.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped);
}
