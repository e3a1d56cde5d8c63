internal static class Program
{
    private static void Main() =>
        System.Console.WriteLine($"{Shop.Orders.Rules.Count()} {Shop.Billing.Rules.Total(100)} {Shop.Größe_und_Maß.Unit.Name()}");
}
