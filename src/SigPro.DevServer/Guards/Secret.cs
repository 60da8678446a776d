using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace SigPro.DevServer.Guards;

/// <summary>A value that a caller must know.</summary>
internal sealed class Secret(string value)
{
    public string Value { get; } = value;

    // A version 4 GUID holds 122 bits from the system's secure generator, and does not load OpenSSL at start-up.
    public static Secret Create() => new(Guid.NewGuid().ToString("N"));

    public bool Matches(string? given) =>
        CryptographicOperations.FixedTimeEquals(
            MemoryMarshal.AsBytes(Value.AsSpan()),
            MemoryMarshal.AsBytes(given.AsSpan())
        );
}
