using System.Globalization;
using System.Reflection;
using CsCheck;
using Dcbpv.Tests.Harness;

namespace Dcbpv.Tests.Std;

/// <summary>The functions that are written in .cbpv and have a counterpart in .NET agree with it.</summary>
public class PrimitiveTests
{
    private const string Source = """
        export def trimmed(text: String): String = text.trim();
        export def pieces(text: String): String = text.split("aa").join("|");
        export def parsed(text: String): String = match text.parseInt() { None => "none"; Some(n) => toString(n); };
        export def doubles(a: Double, b: Double): String = $"{a.min(b)} {a.max(b)} {a.abs()} {a.compare(b)} {a.ceiling()}";
        """;

    private static readonly Assembly Compiled = Cbpv.Project(Source).Build().Load();

    [Fact]
    public void TrimKnowsEveryWhiteSpace()
    {
        var trim = Export<Func<string, string>>("Trimmed");
        var texts = Enumerable.Range(0, char.MaxValue + 1).Select(code => $"{(char)code}x{(char)code}").ToList();

        Assert.Equal(texts.Select(text => text.Trim()), texts.Select(trim));
    }

    [Fact]
    public void SplitFindsTheSameSeparators() => Assert.All(
        Gen.String[Gen.Char["aab"], 0, 12].Samples(500),
        text => Assert.Equal(string.Join("|", text.Split("aa")), Export<Func<string, string>>("Pieces")(text)));

    [Fact]
    public void ParseIntStopsAtTheEndsOfLong() => Assert.All(
        Gen.String[Gen.Char["-+/:0123456789"], 0, 4].Samples(500).Concat(
            from sign in (string[])["", "-", "+0"]
            from end in (string[])["799", "806", "807", "808", "809", "810", "8070"]
            select $"{sign}9223372036854775{end}"),
        text => Assert.Equal(
            long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number) ? number.ToString(CultureInfo.InvariantCulture) : "none",
            Export<Func<string, string>>("Parsed")(text)));

    [Fact]
    public void DoublesAgreeOnNaNAndTheZeros()
    {
        double[] numbers = [double.NaN, double.NegativeInfinity, -1.5, -0.5, -0.0, 0.0, double.Epsilon, 2, double.PositiveInfinity];

        Assert.All(numbers.SelectMany(_ => numbers, (a, b) => (A: a, B: b)), pair => Assert.Equal(
            FormattableString.Invariant($"{Math.Min(pair.A, pair.B)} {Math.Max(pair.A, pair.B)} {Math.Abs(pair.A)} {pair.A.CompareTo(pair.B)} {Math.Ceiling(pair.A)}"),
            Export<Func<double, double, string>>("Doubles")(pair.A, pair.B)));
    }

    private static T Export<T>(string name)
        where T : Delegate => Compiled.GetType("Test")?.GetMethod(name)?.CreateDelegate<T>() ?? throw new MissingMethodException("Test", name);
}
