namespace Dcbpv.Generator.Diagnostics;

/// <summary>English for messages.</summary>
internal static class Words
{
    private const int MostListed = 8;

    public static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    public static string Either(IEnumerable<string> items) => Listed(items.Select(item => $"'{item}'"), "or");

    public static string All(IEnumerable<string> items) => Listed(items, "and");

    private static string Listed(IEnumerable<string> items, string conjunction)
    {
        var listed = items.Take(MostListed + 1).ToList();
        return listed.Count <= 1 ? string.Concat(listed)
            : $"{string.Join(", ", listed.Take(listed.Count - 1))} {conjunction} {(listed.Count > MostListed ? "more" : listed[listed.Count - 1])}";
    }
}
