using System;
using System.Linq;
using Lib;

public static class TillCheck
{
    public static string Run()
    {
        var (gift, stack, row, rule) = Shop.Sample();
        var host = new Host();
        var goods = Till.Enlarged(Till.Bought("tea", host, host).Single());
        return string.Join(
            " | ",
            Till.Inside(4),
            Till.Both(host),
            goods,
            Shop.Checked(goods, host, host),
            Till.Enlarged(gift),
            Till.Judged(rule, gift),
            Till.Grown(row, stack),
            Refused(() => Till.Grown(new Shop.Row<long>.End(), stack)),
            Refused(() => Till.Grown(row, new Shop.Stack<long>.On(-1, stack))),
            Till.Lend(prices => prices.Price("any").Value),
            Till.Label(Shop.SampleCrate()),
            Till.Side(Shop.SampleCrate()).Value == 1.5,
            host.Notes);
    }

    private static bool Refused(Action call)
    {
        try
        {
            call();
            return false;
        }
        catch (ArgumentException)
        {
            return true;
        }
    }

    private sealed class Host : Shop.IPrices, Shop.IAudit<string>
    {
        public string Notes { get; private set; } = "";

        public Shop.Cents Price(string sku) => new(250);

        public void Note(string entry, bool urgent) => Notes += entry + ";";
    }
}
