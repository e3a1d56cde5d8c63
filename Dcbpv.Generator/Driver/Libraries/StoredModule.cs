using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Driver;

/// <summary>
/// What a library's assembly holds of a module for its importers. It is the source, not the checker's terms: the language is the one
/// thing that every later release reads, and so an importer takes no proof on trust.
/// </summary>
/// <param name="Source">The text of the module.</param>
/// <param name="Limits">Those under which it was checked.</param>
/// <param name="Fingerprint">See <see cref="IImport.Fingerprint"/>.</param>
/// <param name="Imports">The fingerprint of each module outside <c>Std</c> that it was compiled against.</param>
/// <param name="ExportedTypes">The full names of the data types and effects that its exports mention, which therefore exist in C#.</param>
internal sealed record StoredModule(string Source, Limits Limits, string Fingerprint, IReadOnlyDictionary<string, string> Imports, IReadOnlyList<string> ExportedTypes)
{
    /// <summary>
    /// Stands for the text of <see cref="Write"/>, and for all that importers call in the library: the names, conventions and layouts
    /// of declarations and of their faces. A change to any of them needs a new format, beside support for the old.
    /// </summary>
    public const int Format = 1;

    public static string FingerprintOf(string source, IEnumerable<IImport> imports)
    {
        using var hash = SHA256.Create();
        var text = string.Join("\n", imports.Select(import => import.Fingerprint).Append(source.Replace("\r\n", "\n")));
        return Convert.ToBase64String(hash.ComputeHash(Encoding.UTF8.GetBytes(text)));
    }

    /// <summary>Null if the text is damaged. Lines of unknown kinds are passed over, so that later releases can add some.</summary>
    public static StoredModule? Read(string content)
    {
        var end = content.IndexOf("\n\n", StringComparison.Ordinal);
        var lines = content.Substring(0, Math.Max(end, 0)).Split('\n').Select(line => line.Split(' ')).ToLookup(words => words[0], words => words.Skip(1).ToArray());
        var imports = lines["import"].Where(words => words.Length == 2).GroupBy(words => words[0]).ToDictionary(named => named.Key, named => named.First()[1]);
        return lines["fingerprint"].ToList() is [[var fingerprint]] && lines["limits"].SelectMany(words => words).Select(Number).ToList() is [{ } nesting, { } steps, { } bits, ..]
            ? new(content.Substring(end + 2), new(nesting, steps, bits), fingerprint, imports, [.. lines["type"].SelectMany(words => words)])
            : null;
    }

    /// <summary>Lines that each start with their kind, an empty line, and the source.</summary>
    public string Write() => string.Join("\n", [
        $"fingerprint {Fingerprint}",
        FormattableString.Invariant($"limits {Limits.Nesting} {Limits.EvaluationSteps} {Limits.NumberBits}"),
        .. Imports.OrderBy(import => import.Key, StringComparer.Ordinal).Select(import => $"import {import.Key} {import.Value}"),
        .. ExportedTypes.Select(type => $"type {type}"),
        "",
        Source]);

    private static int? Number(string word) => int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;
}
