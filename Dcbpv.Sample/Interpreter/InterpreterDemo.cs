using static Dcbpv.Sample.Interpreter.Rules;

namespace Dcbpv.Sample.Interpreter;

internal static class InterpreterDemo
{
    public static void Show(TextWriter output)
    {
        var region = new Rule.When(new Rule.Same(new Rule.Country(), new Rule.Word("NL")), new Rule.Word("home"), new Rule.Word("abroad"));
        Basket[] baskets = [new(6_000, "NL"), new(2_000, "NL"), new(6_000, "FR")];
        foreach (var basket in baskets)
        {
            output.WriteLine($"{basket.Cents} cents, {Label(region, basket)}: pay {Price(WithPostage, basket)}");
        }

        try
        {
            _ = new Rule.Plus(new Rule.Total(), new Rule.Country());
        }
        catch (ArgumentException refusal)
        {
            output.WriteLine($"adding a country to a total: {refusal.Message}");
        }
    }
}
