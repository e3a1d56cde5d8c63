namespace Dcbpv.Tests.Harness;

/// <summary>Verify's settings. With the environment variable <c>DCBPV_ACCEPT=1</c>, a run rewrites the snapshots that differ.</summary>
internal static class Snapshots
{
    public static bool AreRewritten => Environment.GetEnvironmentVariable("DCBPV_ACCEPT") == "1";

    public static VerifySettings At(string directory, string name)
    {
        var settings = new VerifySettings();
        settings.DisableDiff();
        settings.UseDirectory(directory);
        settings.UseFileName(name);
        if (AreRewritten)
        {
            settings.AutoVerify();
        }

        return settings;
    }
}
