using System;

namespace Facade;

public static class ImportedCheck
{
    sealed class Bank : Library.IBank
    {
        public Library.Money Withdraw() => new(500);
    }

    static string Blamed(Action action)
    {
        try { action(); return "nothing"; }
        catch (ArgumentException e) { return e.ParamName ?? ""; }
    }

    public static string Run() => string.Join(" | ", Imported.Fill(Shop.Price(), new Bank()), Imported.Same(Library.Home()), Blamed(() => _ = new Library.Money(1)));
}
