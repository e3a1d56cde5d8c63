namespace Dcbpv.Sample.Sorting;

internal static class SortingDemo
{
    public static void Show(TextWriter output)
    {
        long[] scores = [72, 15, 98, 40, 72, 3];
        var sorted = Scores.Sort(scores);
        output.WriteLine(Scores.Show(sorted));
        output.WriteLine($"ranks of 72 and 50: {Scores.Ranks(sorted, [72, 50])}");
        output.WriteLine(FormattableString.Invariant($"median {Scores.Median(scores)}, mean {Scores.Mean(scores)}"));
    }
}
