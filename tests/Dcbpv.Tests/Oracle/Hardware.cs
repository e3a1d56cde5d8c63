using Dcbpv.Generator.Core;
using static Dcbpv.Generator.Core.Term;

namespace Dcbpv.Tests.Oracle;

/// <summary>Picks one of a positive number of alternatives.</summary>
internal delegate long Chooser(long alternatives);

/// <summary>The transitions of <c>fig:opsemprint</c> for the prelude's operations, when no handler takes them.</summary>
internal static class Hardware
{
    /// <summary>Null for <c>error e, K, m, s</c>, which is terminal, and for any operation that the machine has no hardware for.</summary>
    public static Configuration? Step(Configuration now, Perform perform, Chooser choose) => PreludeOperation(perform) switch
    {
        // print n M, K, m, s ⇝ M, K, m * n, s
        "print" => now with { M = new Return(Builtins.Unit), Output = new Printed(now.Output, Operators.TextOf(perform.Arguments[0])) },

        // write s' M, K, m, s ⇝ M, K, m, s'
        "write" => now with { M = new Return(Builtins.Unit), Cell = Closed.Mark(perform.Arguments[0]) },

        // read_s' M_s', K, m, s ⇝ M_s, K, m, s
        "read" when now.Cell is { } cell => now.Then(new Return(cell)),

        // choose_i M_i, K, m, s ⇝ M_j, K, m, s
        "choose" when Alternatives(perform) > 0 => now.Then(new Return(Alternative(perform, choose(Alternatives(perform))))),
        _ => null,
    };

    public static string? PreludeOperation(Perform perform) =>
        perform.Operation.Effect.Origin.Module == Builtins.PreludeName ? perform.Operation.Name : null;

    public static long Alternatives(Perform choose) => (long)Operators.NumberOf(choose.Arguments[0]);

    /// <summary><c>Fin(j)</c>, with its proof.</summary>
    private static Construct Alternative(Perform choose, long j)
    {
        var (fin, arguments) = (Data)Handling.ResultType(choose);
        var constructor = fin.Constructors[0];
        var value = new Number(j);
        var bindings = new Bindings(constructor.Fields[0], value, Bindings.Of(fin.Parameters, arguments));
        return new Construct(constructor, arguments, [value, new Auto(Substitution.Apply(constructor.Fields[1].Type, bindings))]);
    }
}
