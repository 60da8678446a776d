namespace SigPro.Checks;

internal static class CheckErrors
{
    public const int TypeError = 8101;
    public const int CheckerFailed = 8102;
    public const int TestFailed = 8201;
    public const int NoTests = 8202;
    public const int NoBrowser = 8203;
    public const int TestsUnwritable = 8204;
}
