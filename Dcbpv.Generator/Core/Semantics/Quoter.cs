using System.Numerics;

namespace Dcbpv.Generator.Core;

/// <summary>
/// Reads a value back as a term. It unfolds nothing and reads closures back by substitution, so it always ends,
/// and the term is as short as what the user wrote.
/// </summary>
internal class Quoter(Evaluator evaluator)
{
    protected Evaluator Evaluator { get; } = evaluator;

    /// <summary>Whether free variables and metavariables stand for themselves, so that a term with no environment needs no copying.</summary>
    protected virtual bool KeepsUnknowns => true;

    public virtual Term Quote(Value value)
    {
        Evaluator.Budget.Step();
        return Evaluator.ResolveMetas(value) switch
        {
            Value.Variable v => Variable(v),
            Value.Primitive v => new Term.Primitive(v.Kind),
            Value.Data v => new Term.Data(v.Declaration, Quote(v.Arguments)),
            Value.Number v => new Term.Number(v.Amount),
            Value.Flexible v => Unsolved(new Term.Meta(v.Meta, v.Env.IsEmpty ? [] : [.. v.Env.Entries().Select(entry => (entry.Binder, Quote(entry.Value)))])),
            Value.Universe v => new Term.Universe(v.Polarity, v.Level),
            Value.U v => new Term.U(Quote(v.Body)),
            Value.Sigma v => Quote(new Term.Sigma(v.Items), v.Env),
            Value.Id v => new Term.Id(Quote(v.Type), Quote(v.Left), Quote(v.Right)),
            Value.F v => new Term.F(Quote(v.Result)),
            Value.Pi v => Quote(new Term.Pi(v.Parameter, v.Body), v.Env),
            Value.Product v => Quote(new Term.Product(v.Fields), v.Env),
            Value.Uses v => new Term.Uses(Quote(v.Body), Quote(v.Performs)),
            Value.Row v => new Term.Row(Quote(v.Entries), v.Rest is null ? null : Quote(v.Rest)),
            Value.Tuple v => new Term.Tuple(Quote(v.Items), Quote(v.Type)),
            Value.Construct v => new Term.Construct(v.Constructor, Quote(v.Parameters), Quote(v.Arguments)),
            Value.Refl v => new Term.Refl(Quote(v.Type), Quote(v.Side)),
            Value.Proof v => new Term.Auto(Quote(v.Type)),
            Value.Text v => new Term.Text(v.Content),
            Value.Thunk v => Quote(v.Term, v.Env),
            Value.Global v => v.Mention,
            Value.Local { Group: var group } v => Quote(new Term.Run(new Term.LetRec(group, new Term.Return(new Term.Var(group[v.Index].Name))), group[v.Index].Name.Type), v.Env),
            Value.Resumption v => new Term.Thunk(QuoteAsFunction(v), Quote(v.Type)),
            Value.Val v => new Term.Val(v.Constant),
            Value.Run v => new Term.Run(Quote(v.Computation), Quote(v.Type)),
            Value.Operate { Operator: not (Operator.Multiply or Operator.Concat) } v => new Term.Operate(v.Operator, Quote(v.Operands)),
            Value.Operate v => Chain(v.Operator, Quote(v.Operands)),
            Value.Sum v => Quote(v.Polynomial),
            _ => new Term.Error(),
        };
    }

    public Term[] Quote(Value[] values)
    {
        var terms = values.Length == 0 ? [] : new Term[values.Length];
        for (var i = 0; i < values.Length; i++)
        {
            terms[i] = Quote(values[i]);
        }

        return terms;
    }

    public EffectUse[] Quote(EffectValue[] effects) => Array.ConvertAll(effects, entry => new EffectUse(entry.Effect, Quote(entry.Arguments)));

    public Term Quote(Computation computation) => Plug(Quote(computation.Head), Frames.ToList(computation.Stack));

    /// <summary>A resumption as <c>λx. λstate. handle K[return x] with state</c>.</summary>
    public Term QuoteAsFunction(Value.Resumption resumption)
    {
        var parameters = new List<Binder>();
        var type = Quote(resumption.Type);
        while (parameters.Count <= resumption.Handling.State.Length && type is Term.U or Term.Uses or Term.Pi)
        {
            parameters.AddRange(type is Term.Pi pi ? [pi.Parameter] : []);
            type = type switch
            {
                Term.U thunk => thunk.Body,
                Term.Uses uses => uses.Body,
                _ => ((Term.Pi)type).Body,
            };
        }

        var body = Plug(new Term.Return(new Term.Var(parameters[0])), resumption.Frames);
        return TermFactory.Lambdas(parameters, new Term.Handle(body, TermFactory.Variables(parameters.Skip(1)), Quote(resumption.Handling)));
    }

    protected virtual Term Variable(Value.Variable variable) => new Term.Var(variable.Binder);

    protected virtual Term Unsolved(Term.Meta meta) => meta;

    private static Term Chain(Operator @operator, Term[] operands) => operands.Aggregate((left, right) => new Term.Operate(@operator, [left, right]));

    private Term Quote(Closure closure) => Quote(closure.Term, closure.Env);

    private T Quote<T>(T term, Env env)
        where T : Term => env.IsEmpty && KeepsUnknowns ? term : (T)new Substitution(this, env).Rewrite(term);

    private Handler Quote(Frame.Handling handling) => Quote(new Term.Handle(Builtins.Unit, [], handling.Handler), handling.Env).Handler;

    private Term Quote(Head head) => head switch
    {
        Head.Code code => Quote(code.Term, code.Env),
        Head.Force force => new Term.Force(Quote(force.Thunk)),
        Head.Return returned => new Term.Return(Quote(returned.Result)),
        Head.Perform perform => new Term.Perform(perform.Operation, Quote(perform.EffectArguments), Quote(perform.Arguments)),
        Head.Match match => Quote(match.Term with { Scrutinee = Builtins.Unit }, match.Env) with { Scrutinee = Quote(match.Scrutinee) },
        _ => new Term.Error(),
    };

    private Term Plug(Term inner, IEnumerable<Frame> frames) => frames.Aggregate(inner, (term, frame) => frame switch
    {
        Frame.Argument argument => new Term.Apply(term, Quote(argument.Value), argument.Plicity),
        Frame.Projection projection => new Term.Project(term, projection.Index, projection.Name),
        Frame.Sequel sequel => Quote(new Term.To(Builtins.Unit, sequel.Variable, sequel.Rest), sequel.Env) with { First = term },
        Frame.Handling handling => new Term.Handle(term, Quote(handling.State), Quote(handling)),
        Frame.Masking masking => Quote(masking.Mask with { Body = Builtins.Unit }, masking.Env) with { Body = term },
        _ => new Term.Error(),
    });

    /// <summary>Additions come before subtractions, as a person would write them.</summary>
    private Term Quote(Polynomial polynomial)
    {
        if (polynomial is { Summands: [{ Coefficient.IsOne: true } only], Constant.Sign: > 0 })
        {
            return new Term.Operate(Operator.Add, [Quote(only.Atom), new Term.Number(polynomial.Constant)]);
        }

        var parts = polynomial.Summands.Select(summand => (summand.Coefficient.Sign, Term: Multiple(BigInteger.Abs(summand.Coefficient), Quote(summand.Atom))))
            .Append((polynomial.Constant.Sign, Term: new Term.Number(BigInteger.Abs(polynomial.Constant))))
            .Where(part => part.Sign != 0)
            .OrderByDescending(part => part.Sign)
            .ToList();
        var first = parts[0].Sign > 0 ? parts[0].Term : new Term.Operate(Operator.Negate, [parts[0].Term]);
        return parts.Skip(1).Aggregate(first, (sum, part) => new Term.Operate(part.Sign > 0 ? Operator.Add : Operator.Subtract, [sum, part.Term]));

        static Term Multiple(BigInteger factor, Term atom) => factor.IsOne ? atom : new Term.Operate(Operator.Multiply, [new Term.Number(factor), atom]);
    }

    private sealed class Substitution(Quoter quoter, Env env) : TermRewriter
    {
        protected override Term Free(Term.Var variable) =>
            quoter.Quote(env.Find(variable.Binder) ?? quoter.Evaluator.Context.VariableOf(variable.Binder));

        protected override Term Unsolved(Term.Meta meta)
        {
            var outer = env.Entries().Where(entry => !Array.Exists(meta.Substitution, inner => inner.Binder == entry.Binder));
            return quoter.Unsolved(meta with { Substitution = [.. meta.Substitution, .. outer.Select(entry => (entry.Binder, quoter.Quote(entry.Value)))] });
        }
    }
}
