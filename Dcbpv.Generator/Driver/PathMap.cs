namespace Dcbpv.Generator.Driver;

/// <summary>
/// The compiler's <c>PathMap</c>. The compiler maps the paths in <c>#line</c> directives, but it also embeds and hashes the generated
/// text, so the output is the same in every directory only if that text holds the mapped paths already.
/// </summary>
internal sealed class PathMap(IReadOnlyList<KeyValuePair<string, string>> prefixes)
{
    private readonly IReadOnlyList<KeyValuePair<string, string>> prefixes = prefixes;

    /// <summary>By the compiler's rule: the first prefix that fits, with the separators of its replacement.</summary>
    public string Apply(string path)
    {
        if (prefixes.FirstOrDefault(prefix => path.StartsWith(prefix.Key, StringComparison.Ordinal)) is not { Key: { } from, Value: var to })
        {
            return path;
        }

        var mapped = to + path.Substring(from.Length);
        return (to.Contains('/'), to.Contains('\\')) switch
        {
            (true, false) => mapped.Replace('\\', '/'),
            (false, true) => mapped.Replace('/', '\\'),
            _ => mapped,
        };
    }

    public override bool Equals(object? obj) => obj is PathMap other && prefixes.SequenceEqual(other.prefixes);

    public override int GetHashCode() => prefixes.Count;
}
