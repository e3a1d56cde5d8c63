using System.Runtime.CompilerServices;
using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Elaboration;

/// <summary>
/// The commonest recursion, which shows without evaluating anything: wherever a definition names itself, it passes at one and the same
/// position a variable that a pattern took from inside that parameter. Such a definition may unfold before the gate has seen it.
/// </summary>
internal sealed class WrittenDescent
{
    private readonly Definition definition;
    private readonly Dictionary<Binder, (int Position, bool IsProper)> parts = [];
    private readonly int[] descents;
    private int mentions;

    private WrittenDescent(Definition definition)
    {
        var parameters = definition.Signature.Parameters;
        (this.definition, descents) = (definition, new int[parameters.Length]);
        for (var i = 0; i < parameters.Length; i++)
        {
            if (parameters[i].Plicity != Plicity.Proof)
            {
                parts[parameters[i]] = (i, false);
            }
        }
    }

    /// <summary>For a definition that is alone on its cycle. No binder is bound twice in a body, so scopes need no tracking.</summary>
    public static bool Holds(Definition definition)
    {
        if (definition.Signature.Measure is not null)
        {
            return false;
        }

        var descent = new WrittenDescent(definition);
        Subterms.ForEach(definition.Body, descent.Visit);
        return Array.IndexOf(descent.descents, descent.mentions) >= 0;
    }

    private void Visit(Term term)
    {
        switch (term)
        {
            case Term.Global global when global.Definition == definition:
                mentions++;
                break;
            case Term.Apply apply when PartOf(apply.Argument) is (var position, IsProper: true) && IsCallWith(apply.Function, position):
                descents[position]++;
                break;
            case Term.Match match when PartOf(match.Scrutinee) is var (position, isProper):
                foreach (var arm in match.Arms)
                {
                    Note(arm.Pattern, position, isProper);
                }

                break;
        }
    }

    private (int Position, bool IsProper)? PartOf(Term term) =>
        (term is Term.Erased erased ? erased.Value : term) is Term.Var variable && parts.TryGetValue(variable.Binder, out var part) ? part : null;

    /// <summary>Whether this is the definition applied to just so many arguments.</summary>
    private bool IsCallWith(Term function, int arguments)
    {
        for (; arguments > 0 && function is Term.Apply apply; arguments--)
        {
            function = apply.Function;
        }

        return arguments == 0 && function is Term.Force { Value: Term.Global global } && global.Definition == definition;
    }

    private void Note(Pattern pattern, int position, bool isProper)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        parts[pattern.Binder] = (position, isProper);
        for (var i = 0; i < pattern.Parts.Length; i++)
        {
            if (pattern is Pattern.Plus { Offset.Sign: > 0 } || (pattern is Pattern.Construct construct && !construct.Constructor.Fields[i].IsErased))
            {
                Note(pattern.Parts[i], position, isProper: true);
            }
        }
    }
}
