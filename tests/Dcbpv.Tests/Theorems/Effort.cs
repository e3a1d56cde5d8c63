using System.Globalization;

namespace Dcbpv.Tests.Theorems;

/// <summary>How much the property tests try. Environment variables set it for a long run.</summary>
internal static class Effort
{
    /// <summary><c>DCBPV_STEPS</c>: how many steps of one run the kernel checks. In a longer run they are spread evenly.</summary>
    public static int KernelSteps { get; } = Setting("DCBPV_STEPS") ?? 60;

    /// <summary><c>DCBPV_PROGRAMS</c> seeds for each test, from <c>DCBPV_SEED</c> on, or that many groups of seeds.</summary>
    public static IEnumerable<int> Seeds(int usualCount, int group = 1) => Enumerable.Range(Setting("DCBPV_SEED") ?? 1, (Setting("DCBPV_PROGRAMS") ?? usualCount) * group);

    private static int? Setting(string name) => Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : null;
}
