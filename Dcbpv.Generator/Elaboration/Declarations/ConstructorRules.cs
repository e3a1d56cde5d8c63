using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Elaboration;

/// <summary>Checks the constructors of a family, and from them tells its parameters from its indices.</summary>
internal sealed class ConstructorRules(Elaborator elaborator, DataDeclaration data)
{
    public void Check(DataSyntax syntax, Scope scope)
    {
        var drafts = syntax.Constructors.Select(constructor => Draft(constructor, scope)).ToList();
        var finaliser = elaborator.Finish(data.Origin.Span, data.Arguments);
        drafts = drafts.ConvertAll(draft => (finaliser.Bind(draft.Fields), finaliser.Rewrite(draft.Results)));

        var indices = new List<Binder>();
        foreach (var (argument, position) in data.Arguments.Select((argument, position) => (argument, position)))
        {
            if (!drafts.TrueForAll(draft => Is(draft.Results[position], argument)) || indices.Exists(index => Subterms.Mentions(argument.Type, index)))
            {
                indices.Add(argument);
            }
        }

        data.Parameters = [.. data.Arguments.Except(indices)];
        if (indices.Find(index => LevelOf(index) > 0) is { } large)
        {
            elaborator.Report(TotalityErrors.TypeAsIndex(large.Span, large.Name));
        }

        foreach (var (constructor, draft) in data.Constructors.Zip(drafts, (constructor, draft) => (constructor, draft)))
        {
            Complete(constructor, draft.Fields, draft.Results, indices);
            if (Array.Find(draft.Fields, field => LevelOf(field) > data.Level) is { } tooLarge)
            {
                elaborator.Report(TotalityErrors.FieldTooLarge(tooLarge.Span, tooLarge.Name, data.Name, elaborator.Show(new Value.Universe(Polarity.Value, LevelOf(tooLarge)))));
            }
        }
    }

    private (Binder[] Fields, Term[] Results) Draft(MemberSyntax constructor, Scope scope)
    {
        using var _ = elaborator.Context.Scope();
        var fields = elaborator.Types.Telescope(constructor.Parameters, constructor.Requires, ref scope);
        var result = constructor.Result is null ? null : elaborator.Types.ValueType(constructor.Result, scope);
        if (result is Term.Data written && written.Declaration == data)
        {
            return (fields, written.Arguments);
        }

        if (constructor.Result is { } wrong)
        {
            elaborator.Report(result is Term.Error ? null : TypeErrors.WrongConstructorResult(wrong.Span, constructor.Name.Text, data.Name));
        }

        return (fields, TermFactory.Variables(data.Arguments));
    }

    /// <summary>Each index that a constructor mentions becomes an implicit field of its own.</summary>
    private static void Complete(Constructor constructor, Binder[] fields, Term[] results, List<Binder> indices)
    {
        var mentioned = new List<Binder>();
        foreach (var index in Enumerable.Reverse(indices))
        {
            if (fields.Concat(mentioned).Select(field => field.Type).Concat(results).Any(term => Subterms.Mentions(term, index)))
            {
                mentioned.Insert(0, index);
            }
        }

        var copies = new List<(Binder Binder, Term Value)>();
        Binder Copy(Binder binder, Plicity plicity)
        {
            var copy = new Binder(binder.Name, TermRewriter.Substitute(binder.Type, copies), plicity, binder.IsErased, binder.Span);
            copies.Add((binder, new Term.Var(copy)));
            return copy;
        }

        constructor.IndexFields = mentioned.Count;
        constructor.Fields = mentioned.Count == 0 ? fields : [.. mentioned.ConvertAll(index => Copy(index, Plicity.Implicit)), .. Array.ConvertAll(fields, field => Copy(field, field.Plicity))];
        constructor.ResultArguments = Array.ConvertAll(results, result => TermRewriter.Substitute(result, copies));
    }

    private static bool Is(Term term, Binder binder) => term is Term.Error || (term is Term.Erased erased ? Is(erased.Value, binder) : term is Term.Var variable && variable.Binder == binder);

    private int LevelOf(Binder binder) => elaborator.Sorts.LevelOf(elaborator.Eval(binder.Type));
}
