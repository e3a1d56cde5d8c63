using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Lowering;
using Dcbpv.Generator.Printing;

namespace Dcbpv.Generator.Emit.Facade;

/// <summary>What the code does about a broken promise.</summary>
internal enum Reaction
{
    Throw,

    /// <summary>In <c>TryCreate</c>.</summary>
    ReturnNull,

    /// <summary>In a rule, which also leaves it to the runtime to inspect the parts of a value.</summary>
    Yield,
}

internal enum Scrutiny
{
    Full,

    /// <summary>The values are valid, but for those of type variables. Only these are checked, and implicit values recovered.</summary>
    Trusting,

    /// <summary>Checks only what takes no pass over a value, because a full check follows when the value is used.</summary>
    Shallow,
}

/// <summary>A value under inspection.</summary>
/// <param name="Blame">The C# expression for who gave it; null for a proof, which those who gave its subjects answer for.</param>
/// <param name="Promise">Its type in the user's words.</param>
/// <param name="Wrapper">The C# object that it came in, which may know its indices.</param>
internal sealed record Subject(Crossing Type, Held Value, string? Blame, string Promise, string? Wrapper = null);

/// <summary>Writes a part of a check, and gives the parts that follow from it. It throws if it needs a value that is not known yet.</summary>
internal delegate IEnumerable<Step> Step(Scope scope);

/// <summary>
/// The entry check for a list of parameters or fields. It takes the promises in order, except that one which mentions an
/// implicit value waits until that value has been recovered from the index of another.
/// </summary>
internal sealed class Guard(Scope scope, Reaction reaction, Scrutiny scrutiny = Scrutiny.Full)
{
    private readonly List<Pending> pending = [];
    private readonly List<Item> hidden = [];

    public Reaction Reaction { get; } = reaction;

    public Scrutiny Scrutiny { get; } = scrutiny;

    /// <summary>Takes in C# arguments, one for each visible item.</summary>
    public void Admit(IEnumerable<Item> items, IReadOnlyList<(string Code, string Blame)> arguments, bool takesSequences = false)
    {
        var position = 0;
        foreach (var item in items)
        {
            if (!item.IsVisible)
            {
                Inspect(item, Held.StandIn);
                continue;
            }

            var (code, blame) = arguments[position++];
            pending.Add(new Pending(item, IsEssential: true, Step: attempt =>
            {
                if (Reaction == Reaction.ReturnNull && item.Type is Crossing.Text or Crossing.Data or Crossing.Function or Crossing.Generic or Crossing.Extern)
                {
                    Fail(attempt, $"(object){code} is null", blame, item.Promise);
                }

                var value = attempt.Local(item.Variable.Name + "In", Marshalling.In(item.Type, code, blame, attempt, takesSequences));
                attempt.Bind(item.Variable, value, blame);
                return [Inspections.Of(this, new Subject(item.Type, value, blame, item.Promise, code))];
            }));
        }
    }

    /// <summary>Takes a value that is held already, or any value for an item that does not exist at run time.</summary>
    public void Inspect(Item item, Held value, string? blame = null)
    {
        if (item.IsHidden)
        {
            hidden.Add(item);
            return;
        }

        scope.Bind(item.Variable, value);
        Add(item, Inspections.Of(this, new Subject(item.Type, value, blame, item.Promise)));
    }

    public void Add(Item? about, Step step) => pending.Add(new Pending(about, step, IsEssential: false));

    /// <summary>Whether it is for this guard to recover a variable. Another's must not be, as it would get a value for each item of a list.</summary>
    public Item? Recoverable(Binder variable) => scope.OpenIndex(variable) is null ? hidden.Find(item => item.Variable == variable) : null;

    /// <summary>Writes the check. Unless it may be <paramref name="partial"/>, it refuses if some promise cannot be checked.</summary>
    public void Close(bool partial = false)
    {
        while (pending.Count > 0)
        {
            if (Advance() is not { } stuck)
            {
                continue;
            }

            if (stuck.Missing is { } missing && Recoverable(missing) is { Type: Crossing.Number } && scope.Find(missing) is null)
            {
                scope.Open(missing);
            }
            else if (partial && !pending.Exists(step => step.IsEssential))
            {
                return;
            }
            else
            {
                throw stuck;
            }
        }

        if (!partial && Scrutiny == Scrutiny.Full && hidden.Find(item => scope.Find(item.Variable) is null && !IsInhabited(item.Type)) is { Variable: var open })
        {
            throw new RefusalException(BoundaryErrors.MaybeUninhabited(open.Name, TermPrinter.Print(open.Type)), open) { Span = open.Span };
        }
    }

    /// <summary>Writes what happens if a condition, which means a broken promise, holds.</summary>
    public void Fail(Scope at, string condition, string? blame, string promise, string factory = "Broken", string? detail = null)
    {
        var text = CSharpText.Literal(promise);
        at.Body.Nest($"if ({condition})", Block.Of(Reaction switch
        {
            Reaction.Throw => $"throw Blame.{factory}({blame ?? "default(Blame)"}, {text}{(detail is null ? "" : ", " + detail)});",
            Reaction.ReturnNull => "return null;",
            _ => $"yield return Inspection.Failure({text});",
        }));
    }

    /// <summary>Writes the first step that can be written, or else gives the reason why the first of all cannot.</summary>
    private RefusalException? Advance()
    {
        RefusalException? first = null;
        for (var i = 0; i < pending.Count; i++)
        {
            var (about, step, _) = pending[i];
            var attempt = scope.Attempt();
            attempt.IsEarly |= i > 0;
            try
            {
                List<Pending> following = [.. RefusalException.At(about?.Variable.Span ?? default, () => step(attempt)).Select(next => new Pending(about, next, IsEssential: false))];
                scope.Absorb(attempt);
                pending.RemoveAt(i);
                pending.InsertRange(i, following);
                return null;
            }
            catch (RefusalException refusal)
            {
                first ??= refusal;
            }
        }

        return first;
    }

    private bool IsInhabited(Crossing type) => type switch
    {
        Crossing.Tuple tuple => tuple.Items.All(item => IsInhabited(item.Type)),
        Crossing.Data data => data.Declaration.Arguments.Length == data.Declaration.Parameters.Length
            && scope.Unit.Catalogue.Outline(data.Declaration).Cases.Any(@case => @case.Fields.All(field => IsBasic(field.Type))),
        _ => IsBasic(type),
    };

    private static bool IsBasic(Crossing type) => type is Crossing.Number or Crossing.Real or Crossing.Truth or Crossing.Text or Crossing.Unit;

    private sealed record Pending(Item? About, Step Step, bool IsEssential);
}
