using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Core;

/// <summary>A term that breaks a typing rule, with the innermost place that it came from.</summary>
internal sealed class KernelException(string reason, Span? span) : Exception(reason)
{
    public Span? Span { get; } = span;
}

/// <summary>
/// Checks finished core terms, knowing nothing of inference or of the surface syntax. It searches for no proof: its client does that.
/// It visits every subterm, types included, and logs the recursive calls on the way.
/// </summary>
internal sealed class Kernel
{
    /// <summary>Each binder that has been bound, and whether it is still in scope.</summary>
    private readonly Dictionary<Binder, bool> bound = [];
    private readonly List<Binder> inScope = [];

    /// <param name="evaluator">An evaluator for this check alone.</param>
    /// <param name="isPlus">Whether the rules of dCBPV+ are allowed.</param>
    /// <param name="client">Finds proofs, and hears the findings.</param>
    public Kernel(Evaluator evaluator, bool isPlus, IKernelClient client)
    {
        (Evaluator, IsPlus, Client) = (evaluator, isPlus, client);
        Sorts = new Sorts(evaluator);
        Refinement = new Refinement(evaluator);
        Calls = new CallLog(evaluator.Context);
        Conversion = new Conversion(evaluator) { Search = client };
        Subtyping = new Subtyping(evaluator, Conversion);
        Values = new KernelValues(this);
        Computations = new KernelComputations(this);
        Effects = new KernelEffects(this);
        Declarations = new KernelDeclarations(this);
    }

    public Evaluator Evaluator { get; }

    public bool IsPlus { get; }

    /// <summary>For trials by the elaborator: terms may hold errors, and mention variables that the context had already.</summary>
    public bool IsOpen { get; init; }

    public Sorts Sorts { get; }

    public Refinement Refinement { get; }

    public IKernelClient Client { get; }

    public CallLog Calls { get; }

    public Conversion Conversion { get; }

    public Subtyping Subtyping { get; }

    public KernelValues Values { get; }

    public KernelComputations Computations { get; }

    public KernelEffects Effects { get; }

    public KernelDeclarations Declarations { get; }

    /// <summary>Something was reported. A broken typing rule is thrown instead, since the check cannot go on from it.</summary>
    public bool HasFindings { get; private set; }

    /// <summary>Whether the term at hand is never run, and so may read erased variables.</summary>
    public bool IsErased { get; private set; }

    public Span? At { get; set; }

    /// <summary><c>fig:ctxtrules</c>: checks each binder's type and brings it into scope.</summary>
    public void Declare(IEnumerable<Binder> binders)
    {
        foreach (var binder in binders)
        {
            Declare(binder, null);
        }
    }

    public Value.Variable Declare(Binder binder, Value? definition)
    {
        Values.Type(binder.Type);
        return Bind(binder, definition);
    }

    /// <summary>Brings into scope a binder whose type has been checked.</summary>
    public Value.Variable Bind(Binder binder, Value? definition = null)
    {
        Admit(binder);
        return Evaluator.Context.Declare(binder, definition);
    }

    /// <summary>Lets terms mention a binder that is declared in the context some other way.</summary>
    public void Admit(Binder binder)
    {
        Demand(!bound.ContainsKey(binder), "a variable is bound twice");
        bound[binder] = true;
        inScope.Add(binder);
    }

    /// <summary>Forgets, when disposed, all that was bound and assumed in between.</summary>
    public BindingScope Scope() => new(this, Evaluator.Context.Current, inScope.Count);

    public Value TypeOf(Binder binder)
    {
        var isBound = bound.TryGetValue(binder, out var isInScope) ? isInScope : IsOpen;
        var type = isBound ? Evaluator.TypeOf(Evaluator.Context.VariableOf(binder)) : throw Refusal($"'{binder.Name}' is not bound");
        return IsErased || !binder.IsErased || Sorts.HoldsNoInformation(type) ? type : throw Refusal($"'{binder.Name}' is erased but read");
    }

    /// <summary>Until the result is disposed, what is checked is never run, if <paramref name="isErased"/>.</summary>
    public ErasedScope Erasing(bool isErased = true)
    {
        var scope = new ErasedScope(this, IsErased);
        IsErased |= isErased;
        return scope;
    }

    public void Fits(Value actual, Value expected)
    {
        if (!Subtyping.Fits(actual, expected))
        {
            throw Refusal($"expected {Show(expected)}, found {Show(actual)}");
        }
    }

    public void Proves(Value claim)
    {
        if (!Proof.Finds(Client, Evaluator, claim))
        {
            throw Refusal($"cannot prove {Show(claim)}");
        }
    }

    /// <summary>Substitution can make a branch impossible, and ill typed with that. Nothing is asked of one that is proved so from what it assumes.</summary>
    public void UnlessUnreachable(Func<Assumptions?> assumed, Action check)
    {
        try
        {
            check();
        }
        catch (KernelException)
        {
            Evaluator.Context.MoveTo(assumed());
            if (!Proof.Finds(Client, Evaluator, Value.False))
            {
                throw;
            }
        }
    }

    public TValue As<TValue>(Value type)
        where TValue : Value => Evaluator.Force(type) as TValue ?? throw Refusal($"{Show(type)} is not a {typeof(TValue).Name} type");

    public void Demand(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw Refusal(otherwise);
        }
    }

    public KernelException Refusal(string reason) => new(reason, At);

    public void Report(Finding finding)
    {
        HasFindings = true;
        using var _ = Evaluator.Context.Scope();
        Client.Report(Evaluator, finding);
    }

    private string Show(Value value) => Client.Show(Evaluator, value);

    public readonly struct BindingScope(Kernel kernel, Assumptions? known, int count) : IDisposable
    {
        public void Dispose()
        {
            kernel.Evaluator.Context.MoveTo(known);
            for (var last = kernel.inScope.Count - 1; last >= count; last--)
            {
                kernel.bound[kernel.inScope[last]] = false;
                kernel.inScope.RemoveAt(last);
            }
        }
    }

    public readonly struct ErasedScope(Kernel kernel, bool wasErased) : IDisposable
    {
        public void Dispose() => kernel.IsErased = wasErased;
    }
}
