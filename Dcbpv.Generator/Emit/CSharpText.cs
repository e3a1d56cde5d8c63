using System.Globalization;
using System.Text;

namespace Dcbpv.Generator.Emit;

/// <summary>Turns names, text and numbers into C# tokens, whatever they hold and whatever the culture.</summary>
internal static class CSharpText
{
    /// <summary>Metadata allows 1,023 bytes for a name, and generated names join several.</summary>
    private const int LongestName = 100;

    private static readonly HashSet<string> Keywords =
    [
        .. ("abstract as base bool break byte case catch char checked class const continue decimal default delegate do double else enum event "
            + "explicit extern false finally fixed float for foreach goto if implicit in int interface internal is lock long namespace new null "
            + "object operator out override params private protected public readonly ref return sbyte sealed short sizeof stackalloc static string "
            + "struct switch this throw true try typeof uint ulong unchecked unsafe ushort using virtual void volatile while "
            + "__arglist __makeref __reftype __refvalue await dynamic extension field file global nameof partial record required scoped var when with yield").Split(' '),
    ];

    /// <summary>A name as an identifier, with <c>@</c> before a word that C# reserves anywhere.</summary>
    public static string Identifier(string name)
    {
        var stem = Stem(name);
        return Keywords.Contains(stem) ? "@" + stem : stem;
    }

    /// <summary>A name as the start of an identifier. Characters that C# refuses or ignores are spelt out.</summary>
    public static string Stem(string name)
    {
        var plain = 0;
        while (plain < name.Length && (name[plain] is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') or '_' || (plain > 0 && name[plain] is >= '0' and <= '9')))
        {
            plain++;
        }

        if (plain == name.Length && plain is > 0 and <= LongestName)
        {
            return name;
        }

        var stem = new StringBuilder();
        foreach (var c in name.Take(LongestName))
        {
            var fits = c == '_' || char.IsLetter(c) || (stem.Length > 0 && ContinuesIdentifier(c));
            stem.Append(fits ? c.ToString() : "_u" + Hex(c));
        }

        return name.Length > LongestName ? $"{stem}_{Digest(name)}" : stem.Length > 0 ? stem.ToString() : "_";
    }

    public static string Literal(string text)
    {
        var literal = new StringBuilder("\"");
        foreach (var c in text)
        {
            _ = c switch
            {
                '"' or '\\' => literal.Append('\\').Append(c),
                '\n' => literal.Append("\\n"),
                _ when c is >= ' ' and <= '~' || char.IsLetterOrDigit(c) => literal.Append(c),
                _ => literal.Append("\\u").Append(Hex(c)),
            };
        }

        return literal.Append('"').ToString();
    }

    /// <summary>A <c>long</c>, fit to be an operand.</summary>
    public static string Literal(long number) => number < 0 ? $"({Digits(number)}L)" : Digits(number) + "L";

    public static string Digits(long number) => number.ToString(CultureInfo.InvariantCulture);

    private static bool ContinuesIdentifier(char c) => char.GetUnicodeCategory(c)
        is UnicodeCategory.DecimalDigitNumber or UnicodeCategory.ConnectorPunctuation or UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    private static string Hex(char c) => ((int)c).ToString("X4", CultureInfo.InvariantCulture);

    /// <summary>FNV-1a, which unlike <see cref="string.GetHashCode()"/> is the same in every process.</summary>
    private static string Digest(string text) =>
        text.Aggregate(14695981039346656037, (hash, c) => unchecked((hash ^ c) * 1099511628211)).ToString("X16", CultureInfo.InvariantCulture);
}
