using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Lowering;
using Dcbpv.Generator.Printing;

namespace Dcbpv.Generator.Emit.Facade;

/// <summary>
/// Matches an index that is known at run time against the term that a type has for it. Like a pattern, the term may give implicit
/// variables their values: under constructors, and in linear arithmetic with one unknown.
/// </summary>
internal static class IndexMatching
{
    public static Step Of(Guard guard, Subject subject, Held actual, Index expected) => scope =>
    {
        var unknown = scope.Unit.Computations.Unknown(expected.Value, scope);
        if (expected.Type.IsProposition || (unknown is null && guard.Scrutiny == Scrutiny.Trusting))
        {
            return [];
        }

        var reader = scope.Unit.Catalogue.NewReader();
        var match = new Match(guard, subject, scope, reader);
        return (reader.Evaluator.Force(reader.Evaluator.Eval(expected.Value)), unknown) switch
        {
            _ when expected.Type.HoldsNothing => throw Incomparable(expected),
            (Value.Construct { Constructor.Data.IsOpaque: false } construct, _) => match.Constructor(actual, construct, expected),
            (Value.Tuple tuple, _) when expected.Type is Crossing.Tuple type =>
                [.. type.Items.Select((item, i) => Of(guard, subject, actual.Item(i), new Index(reader.Evaluator.Quote(tuple.Items[i]), item.Type, item.Variable.Type)))],
            (_, null) => match.Compare(actual, expected),

            // The variable may promise more of a thunk, or of the range of a part, than the index does.
            (Value.Variable variable, _) when (expected.Type.Parts().Any(part => part is Crossing.Function) || HasBoundedPart(scope.Unit.Catalogue.TypeOf(variable.Binder)))
                && !reader.Evaluator.Conversion.Equal(reader.Evaluator.TypeOf(variable), reader.Evaluator.Eval(expected.SourceType)) => throw Incomparable(expected),
            (Value.Variable variable, _) => match.Variable(actual, variable.Binder, expected.Type),
            (Value.Sum sum, { } sought) => match.Solve(actual, sum.Polynomial, sought),
            (_, { } sought) => throw RefusalException.Lacking(sought),
        };
    };

    private static bool HasBoundedPart(Crossing? type) => type is not null && type.Parts().Skip(1).Any(part => part is Crossing.Number { IsBounded: true });

    private static RefusalException Incomparable(Index index) => new(BoundaryErrors.Incomparable(TermPrinter.Print(index.SourceType)));

    private sealed class Match(Guard guard, Subject subject, Scope scope, CrossingReader reader)
    {
        private CodeUnit Unit => scope.Unit;

        public Step[] Compare(Held actual, Index expected)
        {
            if (!Unit.Catalogue.IsComparable(expected.Type))
            {
                throw Incomparable(expected);
            }

            var wanted = Unit.Computations.Compute(expected.Value, scope);
            var simple = expected.Type switch
            {
                Crossing.Truth => Representation.Bool,
                Crossing.Text => Representation.Text,
                _ => expected.Type is Crossing.Number || Unit.Catalogue.IsEnumeration(expected.Type) ? Representation.Number : null,
            };
            FailIf(simple is null ? $"!{Marshalling.Face(expected.Type, scope)}.Same({actual.AsSlot}, {wanted.AsSlot})" : $"{actual.As(simple)} != {wanted.As(simple)}");
            return [];
        }

        public Step[] Variable(Held actual, Binder variable, Crossing indexType)
        {
            var (own, number) = (Unit.Catalogue.TypeOf(variable) as Crossing.Number, actual.As(Representation.Number));
            if (own != indexType && own?.Kind.Greatest() is { } greatest)
            {
                FailIf($"{number} < 0 || {number} > {CSharpText.Digits((long)greatest)}");
            }

            if (scope.OpenIndex(variable) is { } cell && indexType is Crossing.Number { Kind: var kind })
            {
                var isNegative = !kind.IsNatural() && own is { Kind: PrimitiveType.Nat } ? $"{number} < 0 || " : "";
                FailIf($"{isNegative}!{cell}.Agrees({number})");
                return [];
            }

            var item = guard.Recoverable(variable) ?? throw RefusalException.Lacking(variable);
            scope.Bind(variable, actual, subject.Blame);

            // An index has the type that the family declares for it, but the variable may have a Nat where that has an Int.
            var mayBeNarrower = indexType != item.Type && item.Type.Parts().Contains(new Crossing.Number(PrimitiveType.Nat));
            return mayBeNarrower ? [Inspections.Of(guard, subject with { Type = item.Type, Value = actual, Wrapper = null })] : [];
        }

        /// <summary>From <c>actual = c * atom + rest</c>, where the atom alone has an unknown.</summary>
        public Step[] Solve(Held actual, Polynomial sum, Binder sought)
        {
            var open = sum.Summands.Where(summand => Unit.Computations.Unknown(reader.Evaluator.Quote(summand.Atom), scope) is not null).ToList();
            if (open is not [var (coefficient, atom)] || atom is not Value.Variable { Binder: var variable } || System.Numerics.BigInteger.Abs(coefficient) > long.MaxValue
                || (guard.Recoverable(variable) is null && scope.OpenIndex(variable) is null))
            {
                throw RefusalException.Lacking(sought);
            }

            var rest = sum with { Summands = [.. sum.Summands.Where(summand => !ReferenceEquals(summand.Atom, atom))] };
            var offset = Unit.Computations.Compute(reader.Evaluator.Quote(rest.ToValue()), scope).As(Representation.Number);
            var solved = scope.Local(variable.Name, $"checked({actual.As(Representation.Number)} - {offset})");
            if (!coefficient.IsOne)
            {
                var factor = CSharpText.Literal((long)coefficient);
                FailIf($"Primitives.Remainder({solved}, {factor}) != 0");
                solved = scope.Local(variable.Name, $"Primitives.Divide({solved}, {factor})");
            }

            return Variable(new Held(solved, Representation.Number), variable, new Crossing.Number(PrimitiveType.Int));
        }

        public List<Step> Constructor(Held actual, Value.Construct construct, Index expected)
        {
            var constructor = construct.Constructor;
            if (Unit.Catalogue.Outline(constructor.Data).Cases[constructor.Tag].Fields.Any(field => field.IsHidden || field.Type is Crossing.Lemma or Crossing.Unknown))
            {
                throw Incomparable(expected);
            }

            var value = actual.As(Unit.Layouts.Of(constructor.Data));
            if (constructor.Data.Constructors.Length > 1)
            {
                FailIf($"!({Unit.Data.Test(constructor, value)})");
            }

            var env = Env.Empty.With(constructor.Data.Parameters, construct.Parameters).With(constructor.Fields, construct.Arguments);
            return [.. Unit.Layouts.FieldsOf(constructor).Select(place => Of(
                guard,
                subject,
                constructor.Data.IsArray ? Held.Slot($"Intrinsics.ArrayToList({value})") : new Held(Unit.Data.Field(constructor, place, value), place.Representation),
                reader.Index(construct.Arguments[place.Index], reader.Evaluator.Eval(place.Binder.Type, env))))];
        }

        private void FailIf(string condition)
        {
            if (guard.Scrutiny != Scrutiny.Trusting)
            {
                guard.Fail(scope, condition, subject.Blame, subject.Promise);
            }
        }
    }
}
