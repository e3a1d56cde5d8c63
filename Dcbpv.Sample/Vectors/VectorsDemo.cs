using static Dcbpv.Sample.Vectors.Grades;

namespace Dcbpv.Sample.Vectors;

internal static class VectorsDemo
{
    public static void Show(TextWriter output)
    {
        output.WriteLine(Report(0, Weights(20, 30, 50)));
        output.WriteLine(Report(1, Weights(20, 30, 50)));
        try
        {
            Report(0, Weights(50, 50));
        }
        catch (ArgumentException refusal)
        {
            output.WriteLine($"two weights for three exams: {refusal.Message}");
        }
    }

    private static Vec<long> Weights(params ReadOnlySpan<long> items) =>
        items is [var head, .. var tail] ? new Vec<long>.Cons(head, Weights(tail)) : new Vec<long>.Nil();
}
