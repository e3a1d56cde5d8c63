namespace Dcbpv.Generator.Core;

/// <summary>
/// A short cut for the <see cref="Machine"/> through long computations: it runs a call to its result by plain recursion over delegates.
/// If the call gets stuck or performs an operation, nothing of the attempt is kept, so the normal forms are the machine's alone.
/// </summary>
internal sealed class DirectRunner(Evaluator evaluator)
{
    /// <summary>Each collection scans the whole stack, so deeper recursion is left to the machine, whose frames are on the heap.</summary>
    private const int DeepestCall = 100_000;

    /// <summary>A failed attempt is repeated by every attempt around it.</summary>
    private const int DeepestAttempt = 4;

    private static readonly Value TailCallMark = new Value.Error();

    private readonly Dictionary<Definition, Routine> routines = [];
    private (Routine Callee, Slot[] Slots) tailCall;
    private int calls;
    private int attempts;

    /// <summary>The step from which calls are tried. Short computations never pay for compiling, and each failure doubles the wait.</summary>
    public long StartsAt { get; set; } = 2_000;

    public bool IsWorthTrying => evaluator.Budget.Steps >= StartsAt && attempts < DeepestAttempt;

    public Value? Try(Definition definition, Value[] arguments)
    {
        // What a stuck call was assumed to give holds only in its branch, and a handler that is run must be seen to be.
        var budget = evaluator.Budget;
        var kept = evaluator.Context.Rewrites is null ? evaluator.LongCalls : null;
        if (kept?.Find(definition, arguments, budget) is { } known)
        {
            return known;
        }

        var start = budget.Steps;
        var result = Attempt(definition, arguments);
        if (result is not null && evaluator.Handled.Count == 0)
        {
            kept?.Keep(definition, arguments, result, budget.Steps - start, budget);
        }

        return result;
    }

    private Value? Attempt(Definition definition, Value[] arguments)
    {
        var callsBefore = calls;
        attempts++;
        try
        {
            var routine = RoutineOf(definition);
            if (Prepare(routine))
            {
                var slots = routine.Rent();
                for (var i = 0; i < arguments.Length; i++)
                {
                    slots[i].Value = arguments[i];
                }

                if (Call(routine, slots) is { } result)
                {
                    return result;
                }
            }

            StartsAt = Math.Max(StartsAt, evaluator.Budget.Steps * 2);
            return null;
        }
        finally
        {
            (calls, attempts) = (callsBefore, attempts - 1);
        }
    }

    public Routine RoutineOf(Definition definition) => routines.TryGetValue(definition, out var known) ? known : routines[definition] = new Routine(definition);

    /// <summary>Compiles a routine if the machine too would unfold it.</summary>
    public bool Prepare(Routine routine)
    {
        if (routine.Body is null && evaluator.Pending?.MayUnfold(routine.Definition) != false
            && routine.Definition is not ({ Failed: true } or { MayDiverge: true, IsRecursive: true }))
        {
            routine.Body = new RoutineCompiler(evaluator, this, routine).Compile();
        }

        return routine.Body is not null;
    }

    public Value? Call(Routine routine, Slot[] slots)
    {
        Value? result = null;
        if (++calls <= DeepestCall)
        {
            do
            {
                evaluator.Budget.Step();
                result = routine.Body?.Invoke(slots);
                routine.Return(slots);
                if (!ReferenceEquals(result, TailCallMark))
                {
                    break;
                }

                (routine, slots) = tailCall;
            }
            while (true);
        }

        calls--;
        return result;
    }

    /// <summary>Leaves a call for the enclosing <see cref="Call"/> to make.</summary>
    public Value TailCall(Routine routine, Slot[] slots)
    {
        tailCall = (routine, slots);
        return TailCallMark;
    }
}
