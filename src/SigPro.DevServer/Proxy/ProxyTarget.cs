namespace SigPro.DevServer.Proxy;

/// <summary>Where requests are forwarded to.</summary>
/// <param name="Address">Its path, if any, is put before the request's.</param>
/// <param name="Prefix">The start of the paths that go there, in whole segments; empty for all.</param>
/// <param name="Rewrite">What replaces the prefix, or null to keep it.</param>
/// <param name="ChangeOrigin">Send the target's own name as Host. By default only to another machine, which may serve several sites.</param>
/// <param name="Secure">Check the target's certificate. By default only on another machine.</param>
internal sealed record ProxyTarget(Uri Address, string Prefix = "", string? Rewrite = null, bool? ChangeOrigin = null, bool? Secure = null);
