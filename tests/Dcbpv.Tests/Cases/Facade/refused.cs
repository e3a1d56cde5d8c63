using Dcbpv.Runtime;

namespace Facade;

public static class RefusedCheck
{
    public static long Run(Refused.Vec<long> xs, Refused.Any any, Refused.IOracle oracle) =>
        Refused.Computed(new Refused.Ty.TInt(), 1) + Refused.UsesAny(any) + Refused.Unbounded(new Fin(0)) + Refused.Split(xs) + Refused.Ghost()
        + Refused.Alike("a", "b") + Refused.Believed(n => n) + new Refused.Hidden(oracle.Guess()).I.Value + Refused.Total() + new Refused.Cell(1, 2).X
        + Refused.Interest(3);
}
