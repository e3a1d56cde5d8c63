using static Dcbpv.Sample.Orders.Checkout;
using static Dcbpv.Sample.Orders.Workflow;

namespace Dcbpv.Sample.Orders;

internal static class OrdersDemo
{
    public static void Show(TextWriter output)
    {
        var card = new Card(limitCents: 10_000, output);
        var shelves = new Shelves(new HashSet<string> { "tea", "mug", "samovar" });
        var tea = new Order.Placed(new Line("tea", 3, 450), [new Line("mug", 1, 1_200)]);
        Order[] orders = [tea, new Order.Placed(new Line("samovar", 1, 25_000), []), new Order.Placed(new Line("teapot", 1, 3_000), [])];

        foreach (var order in orders)
        {
            output.WriteLine(Process(order, card, shelves) switch
            {
                Outcome.Fulfilled(Order.Sent sent) => $"shipped as {sent.Tracking}",
                Outcome.Cancelled(Order.Abandoned abandoned) => $"abandoned: {abandoned.Reason}",
                Outcome.Cancelled(Order.Refunded refunded) => $"refunded: {refunded.Reason}",
                var other => other.ToString(),
            });
        }

        // C# types have no stages, so the same rules are checked when a value comes in from C#.
        output.WriteLine($"a line of no items is valid: {Line.TryCreate("tea", 0, 450, out _)}");
        try
        {
            Ship(tea, shelves);
        }
        catch (ArgumentException refusal)
        {
            output.WriteLine($"shipping an unpaid order from C#: {refusal.Message}");
        }
    }
}
