using Dcbpv.Runtime;

namespace Dcbpv.Sample.Orders;

/// <summary>Handles the effect <c>Payments</c>. The interface is generated from Workflow.cbpv.</summary>
internal sealed class Card(long limitCents, TextWriter log) : Workflow.IPayments
{
    private int receipts;

    public Option<string> Charge(long cents)
    {
        log.WriteLine($"  card: asked for {cents} cents");
        return cents <= limitCents ? new Option<string>.Some($"R-{++receipts}") : new Option<string>.None();
    }

    public void Repay(string receipt) => log.WriteLine($"  card: repaid {receipt}");
}

/// <summary>Handles the effect <c>Warehouse</c>.</summary>
internal sealed class Shelves(IReadOnlySet<string> inStock) : Workflow.IWarehouse
{
    private int parcels;

    public Option<string> Dispatch(ConsList<Workflow.Line> lines) =>
        lines.All(line => inStock.Contains(line.Sku)) ? new Option<string>.Some($"PARCEL-{++parcels}") : new Option<string>.None();
}
