using Dcbpv.Runtime;

namespace Dcbpv.Sample.Search;

internal static class SearchDemo
{
    public static void Show(TextWriter output)
    {
        ConsList<string>[] week = [["Ada", "Bo"], ["Ada", "Cy"], ["Cy"], ["Ada", "Bo", "Cy"]];
        foreach (var rota in Rota.Every(week))
        {
            output.WriteLine(string.Join(", ", rota));
        }

        output.WriteLine($"the first: {Rota.Any(week)}");
        output.WriteLine($"with only Ada free for two days: {Rota.Any([["Ada"], ["Ada"]])}");
    }
}
