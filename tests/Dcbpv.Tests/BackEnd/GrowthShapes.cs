using Dcbpv.Tests.Harness;

namespace Dcbpv.Tests.BackEnd;

/// <summary>Everyday code of any size, in shapes whose cost can easily grow faster than their text.</summary>
internal static class GrowthShapes
{
    /// <summary>Each step reads the one before twice.</summary>
    public static string Discounts(int size) => $$"""
        export def run(t0: Int, {{Each(size, ", ", i => $"p{i}: Int")}}): Int {
          {{Each(size, "\n", i => $"let t{i + 1} = t{i} - t{i} * p{i} / 100;")}}
          if t{{size}} < 0 { 0 } else { t{{size}} }
        }
        """;

    /// <summary>Each step reads the one before three times, and the last is a divisor.</summary>
    public static string Hashing(int size) => $$"""
        export def run(t0: Int): Int {
          {{Each(size, "\n", i => $"let t{i + 1} = (t{i} ^ (t{i} >> 3)) + t{i} % 7;")}}
          if t{{size}} > 0 { 100 / t{{size}} } else { 0 }
        }
        """;

    /// <summary>A promise about all the paths through a row of conditions.</summary>
    public static string Fees(int size) => $$"""
        export def run(t0: Int, {{Each(size, ", ", i => $"c{i}: Bool")}}): Int ensures result >= t0 {
          {{Each(size, "\n", i => $"let t{i + 1} = if c{i} {{ t{i} + {i + 1} }} else {{ t{i} }};")}}
          t{{size}}
        }
        """;

    /// <summary>Each rule tests two flags of its own, so the text grows with the square of the size.</summary>
    public static string Rules(int size) => $$"""
        export def run({{Each(2 * size, ", ", i => $"a{i}: Bool")}}): Int = match ({{Each(2 * size, ", ", i => $"a{i}")}}) {
          {{Each(size, "\n", rule => $"({Each(2 * size, ", ", flag => flag % size == rule ? "true" : "_")}) => {rule};")}}
          _ => -1;
        };
        """;

    public static string Table(int size) => $$"""
        data Row { Row(code: String, rate: Decimal); }
        val rows: List(Row) = [{{Each(size, ", ", i => $"Row(\"c{i}\", {i}.25m)")}}];
        export def run(): Nat = rows.length();
        """;

    public static string WideRecord(int size) => $$"""
        export data D { D({{Each(size, ", ", i => $"f{i}: Nat")}}); }
        export def run(d: D): D = D({{Each(size, ", ", i => $"d.f{i} + 1")}});
        """;

    /// <summary>A clause that resumes in three places, around twelve operations for each step of the size.</summary>
    public static string Resumptions(int size) => $$"""
        effect Look { look(key: Int): Option(Int); }
        def note(key: Int): Unit uses Look + Print = (do look(key)).each(fn (x) => (do look(x)).each(fn (y) => print($"{x} {y}")));
        def pair(a: Int, b: Int): Unit uses Look + Print { note(a); note(b) }
        def triple(a: Int, b: Int, c: Int): Unit uses Look + Print { pair(a, b); pair(b, c); pair(c, a) }
        export def run(a: Int, b: Int, c: Int): Unit uses Print = handle { {{Each(size, " ", i => $"triple(a, b, c + {i});")}} } with {
          look(key) => if key % 2 == 0 { resume(None); print("missing"); resume(Some(key + 1)) }
            else { resume(Some(key)); print("known") };
        };
        """;

    /// <summary>Modules whose data each holds that of the one before. Data that is not exported itself is so through its def.</summary>
    public static IEnumerable<ProjectFile> Chain(int size, bool exportsData = true) =>
        Enumerable.Range(0, size).Select(i => new ProjectFile($"M{i}.cbpv", $$"""
            {{(i == 0 ? "" : $"import M{i - 1};")}}
            {{(exportsData ? "export " : "")}}data D{{i}} { D{{i}}(count: Nat, before: {{(i == 0 ? "String" : $"D{i - 1}")}}); }
            export def count{{i}}(d: D{{i}}): Nat = d.count;
            """));

    public static string Each(int size, string separator, Func<int, string> text) =>
        string.Join(separator, Enumerable.Range(0, size).Select(text));
}
