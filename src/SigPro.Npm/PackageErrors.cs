namespace SigPro.Npm;

internal static class PackageErrors
{
    public const int NoRegistry = 8001;
    public const int BadSetting = 8002;
    public const int Unreachable = 8003;
    public const int Refused = 8004;
    public const int NotFound = 8005;
    public const int WrongHash = 8006;
    public const int BadArchive = 8007;
    public const int Unsupported = 8008;
    public const int BadManifest = 8009;
    public const int BadLockFile = 8010;
    public const int StaleLockFile = 8011;
    public const int PeerConflict = 8012;
    public const int WrongPlatform = 8013;
    public const int OtherManager = 8014;
    public const int Unwritable = 8015;
    public const int LockVersion = 8016;
    public const int MissingTool = 8017;
}
