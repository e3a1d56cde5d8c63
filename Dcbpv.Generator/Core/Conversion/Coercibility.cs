namespace Dcbpv.Generator.Core;

/// <summary>
/// The subtyping of effectful dCBPV+: <c>B[thunk M']</c> coerces to <c>B[thunk M]</c> where <c>M</c> steps to <c>M'</c> by the
/// transitions of <c>fig:opsemprint</c>. A type can only shrink as its computation unfolds.
/// </summary>
/// <param name="evaluator">The evaluator.</param>
/// <param name="conversion">How to compare what is left after the steps.</param>
/// <param name="answers">The results to try for an operation, given its result type.</param>
internal sealed class Coercibility(Evaluator evaluator, Conversion conversion, Func<Value, IEnumerable<Value>> answers) : Conversion(evaluator)
{
    private const int MostSteps = 4096;

    private int steps;

    /// <summary>The results of the operations on the ways that were found.</summary>
    public List<Value> Used { get; } = [];

    public bool Coerces(Value from, Value to) => Equal(from, to);

    protected override bool EqualFlexible(Value left, Value right) => conversion.Equal(left, right);

    protected override bool EqualThunks(Value left, Value right) => StepsTo(Computation.Forcing(right), Computation.Forcing(left));

    private bool StepsTo(Computation earlier, Computation later)
    {
        if (conversion.Attempt(() => conversion.EqualComputations(earlier, later)))
        {
            return true;
        }

        var normal = Evaluator.Machine.Normalise(earlier);
        if (++steps > MostSteps || normal.Head is not Head.Perform { Operation: var operation } perform)
        {
            return steps <= MostSteps && Evaluator.Machine.Unroll(normal) is { } unrolled && StepsTo(unrolled, later);
        }

        var env = Env.Empty.With(operation.Effect.Parameters, perform.EffectArguments).With(operation.Parameters, perform.Arguments);
        var answer = answers(Evaluator.Eval(operation.Result, env)).FirstOrDefault(candidate => StepsTo(normal with { Head = new Head.Return(candidate) }, later));
        Used.AddRange(answer is null ? [] : [answer]);
        return answer is not null;
    }
}
