using Dcbpv.Generator.Core.Arithmetic;

namespace Dcbpv.Generator.Core;

/// <summary>Whatever searches for proofs. Nothing that it says is believed: it can only take the steps of a <see cref="Proof"/>.</summary>
internal interface IProofSearch
{
    /// <summary>Takes steps until the proof is finished, or gives up.</summary>
    void Attempt(Proof proof);
}

/// <summary>
/// A proof by contradiction, under way, that a <c>Bool</c> is true in the current context. Each public method is one rule, which is
/// checked as it is applied, and none searches. A rule starts from values that are well typed wherever they exist, and reaches only such
/// values; each fact that it adds is conditional on that.
/// </summary>
internal sealed class Proof
{
    private readonly Premises premises;
    private readonly Assumptions? scope;

    private Proof(Evaluator evaluator, Value claim, IEnumerable<Value> subjects)
    {
        (Evaluator, premises, scope) = (evaluator, new Premises(evaluator), evaluator.Context.Current);
        Claim = premises.Reach(claim, Formula.True);
        Subjects = [.. subjects.Select(subject => premises.Reach(subject, Formula.True))];
        premises.Add(Formula.True, Formula.Not(Claim.Truth));
    }

    public Evaluator Evaluator { get; }

    public Node Claim { get; }

    /// <summary>Values that exist here though no assumption may name them, such as the fields that a split into cases revealed.</summary>
    public IReadOnlyList<Node> Subjects { get; }

    /// <summary>What is established so far, the denial of the claim included.</summary>
    public IReadOnlyList<Formula> Established => premises.Formulas;

    public bool IsFinished { get; private set; }

    /// <summary>Whether the search proves a claim, which must be well typed in the evaluator's context.</summary>
    public static bool Finds(IProofSearch search, Evaluator evaluator, Value claim, params Value[] subjects)
    {
        using var _ = evaluator.Context.Scope();
        var proof = new Proof(evaluator, claim, subjects);
        search.Attempt(proof);
        return proof.IsFinished;
    }

    /// <summary>Cites assumptions in scope, given latest first, each with the reading for it if it is an equation.</summary>
    public List<Node[]> Cite(IEnumerable<(Assumptions Known, Reading Reading)> cited)
    {
        var (rest, found) = (InScope(), new List<Node[]>());
        foreach (var (known, reading) in cited)
        {
            while (rest != known)
            {
                rest = (rest ?? throw Misuse("an assumption that is not in scope")).Earlier;
            }

            found.Add(known.Latest switch
            {
                Assumption.Declared declared => [premises.Reach(declared.Variable, Formula.True)],
                Assumption.Condition condition => [Assert(condition.Test, condition.Truth, Formula.True)],
                Assumption.Equation equation => Equate(equation.Left, equation.Right, reading),
                Assumption.Unmatched earlier => [.. new PatternConditions(Evaluator).Of(earlier).Select(fits => Assert(fits, false, Formula.True))],
                _ => [],
            });
        }

        return found;
    }

    /// <summary>Cites the solved form of the assumptions: each equality for which a reading is given.</summary>
    public List<(Node[] Sides, Reading Reading)> CiteSolved(Func<Equality, Reading?> readingOf)
    {
        var found = new List<(Node[], Reading)>();
        InScope();
        IsFinished |= Evaluator.Context.IsContradictory;
        for (var known = Evaluator.Context.Solved; known is not null; known = known.Earlier)
        {
            if (readingOf(known.Latest) is { } reading && InScope() == scope)
            {
                found.Add((known.Latest switch
                {
                    Equality.Refined refined => Equate(refined.Variable, refined.Value, reading),
                    Equality.Rewrite rewrite => Equate(rewrite.Stuck, rewrite.Result, reading),
                    Equality.Unsolved unsolved => Equate(unsolved.Left, unsolved.Right, reading),
                    _ => [],
                }, reading));
            }
        }

        return found;
    }

    /// <summary>What a value's type says: the range of a number, or the claim of a proof, whose node it gives.</summary>
    public Node? ByType(Node node)
    {
        var type = Evaluator.TypeOfStuck(Own(node)) is { } declared ? Evaluator.Force(declared) : null;
        if (type is Value.Primitive { Kind: var kind } && kind.IsNatural())
        {
            premises.Add(node.Exists, kind.Greatest() is { } most ? PrimitiveLaws.Between(node.Number, LinearSum.Constant(most)) : Formula.Nonnegative(node.Number));
        }

        return type is not null && Claims.Of(Evaluator, type) is { } claim ? Assert(claim, true, node.Exists) : null;
    }

    /// <summary>A value whose type has one constructor and no index keeps what that constructor requires of its fields.</summary>
    public Node? ByRequirement(Node node)
    {
        var type = Evaluator.TypeOfStuck(Own(node)) is { } declared ? Evaluator.Force(declared) as Value.Data : null;
        if (type?.Declaration is not { Constructors: [var only] } data || Evaluator.Pending?.HasMembers(data) == false
            || data.Parameters.Length != data.Arguments.Length || only.Fields is not [.., var last])
        {
            return null;
        }

        var parameters = Env.Empty.With(data.Parameters, type.Arguments);
        var fields = only.Fields.Aggregate(parameters, (env, field) => env.With(field, new Value.Run(
            new Computation(new Head.Match(node.Value, Selection.Matching(Builtins.Unit, only, field), parameters), null),
            new Closure(field.Type, env))));
        return Claims.Of(Evaluator, Evaluator.Eval(last.Type, fields)) is { } claim ? Assert(claim, true, node.Exists) : null;
    }

    /// <summary>A call keeps its <c>ensures</c>. The gate sees to it that one within a recursive group is on something smaller.</summary>
    public Node? ByPromise(Node node) => Own(node) is Value.Run call && Contracts.PromiseOf(Evaluator, call.Computation, call) is { } promise
        ? Assert(promise, true, node.Exists)
        : null;

    /// <summary>The law of an operator. Gives the other values that it speaks of.</summary>
    public List<Node> ByLaw(Node node)
    {
        var related = new List<Node>();
        if (Own(node) is Value.Operate operate)
        {
            premises.Add(node.Exists, PrimitiveLaws.Of(operate, node, NumberOf));
        }

        return related;

        LinearSum NumberOf(Value value)
        {
            related.Add(premises.Reach(value, node.Exists));
            return related[^1].Number;
        }
    }

    /// <summary>The arguments, fields or scrutinee of a value exist wherever it does.</summary>
    public Node[] PartsOf(Node node) =>
        Own(node) is Value.Operate ? node.Operands : [.. Occurrences.PartsOf(node.Value).Select(part => premises.Reach(part, node.Exists))];

    /// <summary>A value equals what it reduces to.</summary>
    public Node Reduce(Node node, Reading reading) => Equal(node, Evaluator.Reduce(Own(node)), node.Exists, reading);

    /// <summary>
    /// One step, which computes nothing: a variable equals its definition, and a call or a block equals its body. Gives the values
    /// of the <c>let</c>s on the way, and last the result; or nothing, if there is no such step.
    /// </summary>
    public List<Node> Unfold(Node node, Reading reading)
    {
        var (found, value) = (new List<Node>(), Own(node));
        if (value is Value.Variable { Definition: { } definition })
        {
            found.Add(Equal(node, definition, node.Exists, reading));
        }
        else if (value is Value.Run run && Evaluator.Machine.BodyOf(run.Computation) is { } body)
        {
            found.Add(Equal(node, ResultOf(body.Term, body.Env, run.Type, node.Exists, found), node.Exists, reading));
        }

        return found;
    }

    /// <summary>
    /// The rule for <c>match</c>: it equals the body of the first arm that fits, and one does. Goes through the arms for as long as
    /// fitting can be said as a <c>Bool</c>. What is inside an arm exists only where that arm is taken.
    /// </summary>
    public List<EnteredArm> EnterArms(Node node, Reading reading, out bool areAll)
    {
        var (arms, noneFits) = (new List<EnteredArm>(), node.Exists);
        areAll = false;
        if (Own(node) is not Value.Run { Computation: { Head: Head.Match match, Stack: null } } run)
        {
            return arms;
        }

        premises.Reach(match.Scrutinee, node.Exists);
        foreach (var (pattern, body) in match.Term.Arms)
        {
            var (fits, env) = new PatternConditions(Evaluator).Of(pattern, match.Scrutinee, match.Env);
            if (fits is null)
            {
                return arms;
            }

            var (test, lets) = (premises.Reach(fits, noneFits), new List<Node>());
            if (Formula.And(noneFits, test.Truth) is var taken && taken != Formula.False)
            {
                arms.Add(new EnteredArm(test, Equal(node, ResultOf(body, env, run.Type, taken, lets), taken, reading), lets));
            }

            noneFits = Formula.And(noneFits, Formula.Not(test.Truth));
        }

        premises.Add(noneFits, Formula.False);
        areAll = true;
        return arms;
    }

    /// <summary>Convertible values are equal where both exist. Says whether these are convertible.</summary>
    public bool Identify(Node left, Node right, Reading reading)
    {
        var areEqual = Evaluator.Conversion.Equal(Own(left), Own(right));
        premises.Add(Formula.And(left.Exists, right.Exists), areEqual ? left.Equals(right, reading) : Formula.True);
        return areEqual;
    }

    /// <summary>Establishes a formula by a certificate that refutes its denial, so that later steps share it.</summary>
    public void Establish(Formula lemma, IReadOnlyList<Lemma> certificate)
    {
        CertificateChecker.Check([.. premises.Formulas, Formula.Not(lemma)], certificate);
        premises.Add(Formula.True, lemma);
    }

    /// <summary>Finishes the proof with a certificate that what is established cannot all hold.</summary>
    public void Finish(IReadOnlyList<Lemma> certificate)
    {
        CertificateChecker.Check([.. premises.Formulas, Formula.True], certificate);
        IsFinished = true;
    }

    /// <summary>Finishes the proof if the search proves the claim anew, for each combination of forms that these values can have.</summary>
    public void FinishByCases(IReadOnlyList<Node> subjects, IProofSearch search)
    {
        IsFinished |= subjects.All(subject => Own(subject) is not null && subject.Exists == Formula.True) && HoldsInEachCase(0, []);

        bool HoldsInEachCase(int next, Value[] parts)
        {
            if (next == subjects.Count)
            {
                return Finds(search, Evaluator, Claim.Value, parts);
            }

            var subject = subjects[next].Value;
            var type = Evaluator.TypeOfStuck(subject) is { } declared ? Evaluator.Force(declared) : Value.Int;
            var isKnown = type is not Value.Data data || Evaluator.Pending?.HasMembers(data.Declaration) != false;
            return isKnown && Refinement.FormsOf(type) is { } forms && Enumerable.Range(0, forms).All(form =>
            {
                using var _ = Evaluator.Context.Scope();
                return HoldsInEachCase(next + 1, [.. parts, .. new Refinement(Evaluator).Open(subject, type, form)]);
            });
        }
    }

    private Value ResultOf(Term computation, Env env, Closure type, Formula guard, List<Node> lets)
    {
        for (computation = computation.Unlocated(); computation is Term.Let let; computation = let.Body.Unlocated())
        {
            lets.Add(premises.Reach(Evaluator.Eval(let.Value, env), guard));
            env = env.With(let.Variable, lets[^1].Value);
        }

        return computation switch
        {
            Term.Return result => Evaluator.Eval(result.Value, env),
            Term.Match match => new Value.Run(new Computation(new Head.Match(Evaluator.Eval(match.Scrutinee, env), match, env), null), type),
            _ => new Value.Run(Evaluator.Machine.Load(computation, env), type),
        };
    }

    private Node Equal(Node node, Value value, Formula guard, Reading reading)
    {
        var other = premises.Reach(value, guard);
        premises.Add(guard, node.Equals(other, reading));
        return other;
    }

    private Node[] Equate(Value left, Value right, Reading reading)
    {
        var first = premises.Reach(left, Formula.True);
        return [first, Equal(first, right, Formula.True, reading)];
    }

    private Node Assert(Value condition, bool truth, Formula guard)
    {
        var node = premises.Reach(condition, guard);
        premises.Add(guard, truth ? node.Truth : Formula.Not(node.Truth));
        return node;
    }

    /// <summary>A step is taken only under the assumptions of the claim, and only on a node that this proof has reached.</summary>
    private Value Own(Node node) => InScope() == scope && premises.Holds(node) ? node.Value : throw Misuse("a value of another proof");

    private Assumptions? InScope() => Evaluator.Context.Current == scope ? scope : throw Misuse("assumptions other than its claim's");

    private static InvalidOperationException Misuse(string what) => new($"A proof used {what}");
}

/// <summary>The condition under which an arm fits, its result, and the values of the <c>let</c>s before that.</summary>
internal sealed record EnteredArm(Node Test, Node Result, IReadOnlyList<Node> Lets);
