using System.Collections.Immutable;
using System.Globalization;
using System.Text;
using static Dcbpv.Tests.Theorems.Strategies.SourceTerm;

namespace Dcbpv.Tests.Theorems.Strategies;

/// <summary>Evaluates source terms by value or by name, knowing nothing of dCBPV. The two differ only in <see cref="Pass"/>.</summary>
internal sealed class DirectEvaluator(bool isByValue)
{
    private readonly World world = new();
    private readonly StringBuilder output = new();
    private long state = World.InitialState;

    public string Observe(SourceTerm term)
    {
        string ending;
        try
        {
            ending = Show(Integer(term, ImmutableDictionary<string, Func<Result>>.Empty));
        }
        catch (OperationCanceledException error)
        {
            ending = $"error {error.Message}";
        }

        return World.Describe(ending, output.ToString(), Show(state));
    }

    private static string Show(long number) => number.ToString(CultureInfo.InvariantCulture);

    private Func<Result> Pass(SourceTerm term, ImmutableDictionary<string, Func<Result>> env) => isByValue && Evaluate(term, env) is var value ? () => value : () => Evaluate(term, env);

    private long Integer(SourceTerm term, ImmutableDictionary<string, Func<Result>> env) => ((Result.Number)Evaluate(term, env)).Value;

    private Result Evaluate(SourceTerm term, ImmutableDictionary<string, Func<Result>> env)
    {
        switch (term)
        {
            // As in the figure, the argument comes before the function.
            case Apply t:
                var argument = Pass(t.Argument, env);
                return ((Result.Function)Evaluate(t.Callee, env)).Call(argument);
            case Then t:
                Evaluate(t.First, env);
                return Evaluate(t.Rest, env);
            case Split t:
                var pair = (Result.Two)Evaluate(t.Whole, env);
                return Evaluate(t.Body, env.SetItem(t.Left, pair.First).SetItem(t.Right, pair.Second));
            case Case t:
                var tagged = (Result.Tagged)Evaluate(t.Whole, env);
                return Evaluate(tagged.IsLeft ? t.Left : t.Right, env.SetItem(t.Name, tagged.Content));
            case Project t:
                var fields = (Result.Two)Evaluate(t.Target, env);
                return t.IsFirst ? fields.First() : fields.Second();
            case Reflect t:
                Pass(t.Argument, env);
                return Evaluate(t.Body, env);
            case Print t:
                output.Append(Show(Integer(t.Printed, env)));
                return new Result.Unit();
            case Write t:
                state = Integer(t.Written, env);
                return new Result.Unit();
        }

        return term switch
        {
            Number t => new Result.Number(t.Value),
            Variable t => env[t.Name](),
            Subtract t => new Result.Number(Integer(t.Left, env) - Integer(t.Right, env)),
            IfPositive t => Evaluate(Integer(t.Tested, env) > 0 ? t.Positive : t.Otherwise, env),
            Let t => Evaluate(t.Body, env.SetItem(t.Name, Pass(t.Bound, env))),
            Function t => new Result.Function(argument => Evaluate(t.Body, env.SetItem(t.Parameter, argument))),
            Unit => new Result.Unit(),
            Pair t => new Result.Two(Pass(t.Left, env), Pass(t.Right, env)),
            Inject t => new Result.Tagged(t.IsLeft, Pass(t.Content, env)),
            Fields t => new Result.Two(() => Evaluate(t.First, env), () => Evaluate(t.Second, env)),
            Unbox t => Pass(t.Argument, env)(),
            Mu t => Evaluate(t.Body, env.SetItem(t.Self, () => Evaluate(t, env))),
            Read => new Result.Number(state),
            Choose t => Evaluate(world.Choose(2) == 0 ? t.First : t.Second, env),
            Error t => throw new OperationCanceledException(Show(t.Code)),
            _ => throw new InvalidOperationException($"There is no rule for {term}"),
        };
    }

    private abstract record Result
    {
        public sealed record Unit : Result;

        public sealed record Number(long Value) : Result;

        public sealed record Function(Func<Func<Result>, Result> Call) : Result;

        public sealed record Two(Func<Result> First, Func<Result> Second) : Result;

        public sealed record Tagged(bool IsLeft, Func<Result> Content) : Result;
    }
}
