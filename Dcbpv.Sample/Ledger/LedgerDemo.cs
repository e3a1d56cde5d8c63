using Dcbpv.Runtime;

namespace Dcbpv.Sample.Ledger;

internal static class LedgerDemo
{
    public static void Show(TextWriter output)
    {
        ConsList<Bank.Account> opening = [new("Ada", 10_000), new("Bo", 2_500), new("Cy", 0)];
        var settled = Bank.Settle(opening, [new("Ada", "Bo", 4_000), new("Cy", "Ada", 1), new("Bo", "Di", 500)], new Auditor(output));
        var shared = Bank.Split(settled, "Ada", ["Bo", "Cy"], 1_001, new ErrorThrower<Bank.Refusal>());
        output.WriteLine(Bank.Statement(shared));
        output.WriteLine($"total before {Bank.Total(opening)}, after {Bank.Total(shared)}");
    }

    private sealed class Auditor(TextWriter output) : Bank.IAudit
    {
        public void Made(Bank.Transfer transfer) => output.WriteLine($"made {transfer}");

        public void Refused(Bank.Transfer transfer, Bank.Refusal why) => output.WriteLine($"refused {transfer}: {why}");
    }
}
