namespace Dcbpv.Generator.Elaboration;

/// <summary>Guesses what a misspelt name was meant to be.</summary>
internal static class Spelling
{
    private const int LongestCompared = 64;

    private static readonly Dictionary<string, string> FromCSharp = new()
    {
        ["int"] = "Int",
        ["long"] = "Int",
        ["uint"] = "Nat",
        ["ulong"] = "Nat",
        ["void"] = "Unit",
        ["null"] = "None",
    };

    public static string? Nearest(string name, IEnumerable<string> candidates) =>
        FromCSharp.TryGetValue(name, out var counterpart) ? counterpart
        : candidates
            .Where(candidate => name.Length <= LongestCompared && candidate != name && Math.Abs(candidate.Length - name.Length) <= 2)
            .Select(candidate => (Name: candidate, Distance: IsAnagram(name, candidate) ? 1 : Distance(name.ToUpperInvariant(), candidate.ToUpperInvariant())))
            .Where(candidate => candidate.Distance <= Math.Min(2, name.Length / 3))
            .OrderBy(candidate => candidate.Distance)
            .ThenBy(candidate => candidate.Name[0] != name[0])
            .ThenBy(candidate => candidate.Name, StringComparer.Ordinal)
            .Select(candidate => candidate.Name)
            .FirstOrDefault();

    /// <summary>Two letters are swapped.</summary>
    private static bool IsAnagram(string left, string right) => left.Zip(right, (a, b) => a != b).Count(differs => differs) == 2 && left.OrderBy(c => c).SequenceEqual(right.OrderBy(c => c));

    /// <summary>Levenshtein's.</summary>
    private static int Distance(string left, string right)
    {
        var row = Enumerable.Range(0, right.Length + 1).ToArray();
        foreach (var letter in left)
        {
            var diagonal = row[0]++;
            for (var j = 1; j < row.Length; j++)
            {
                (diagonal, row[j]) = (row[j], Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (letter == right[j - 1] ? 0 : 1)));
            }
        }

        return row[right.Length];
    }
}
