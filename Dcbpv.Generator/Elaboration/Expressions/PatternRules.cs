using System.Runtime.CompilerServices;
using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Elaboration;

/// <summary>Checks a pattern against a type, left to right, refining the context as it goes so that later parts see what earlier ones showed.</summary>
internal sealed class PatternRules(Elaborator elaborator)
{
    /// <summary>Elaborates a pattern, clearing <paramref name="isSound"/> if it has an error.</summary>
    public Pattern Elaborate(PatternSyntax syntax, Value value, Value type, bool isErased, ref Scope scope, ref bool isSound)
    {
        var binder = elaborator.NewBinder((syntax as PatternSyntax.Name)?.Text ?? Binder.Unnamed, type, syntax.Span, isErased: isErased);
        elaborator.Context.Declare(binder, value);
        var bound = new Dictionary<string, Binder>();
        var pattern = elaborator.Recover<Pattern?>(() => Node(syntax, binder, value, type, bound), null);
        if (pattern is null)
        {
            // The arm is still checked, knowing nothing of its variables and asking for no proofs.
            isSound = false;
            elaborator.Context.Assume(new Assumption.Given(new Equality.Contradiction()));
            bound = NamesIn(syntax).Distinct().ToDictionary(name => name, name => new Binder(name, new Term.Error()));
        }

        scope = bound.Values.Aggregate(scope, (inner, variable) => inner.With(variable));
        return pattern ?? new Pattern.Any(binder);
    }

    private Pattern Node(PatternSyntax syntax, Binder binder, Value value, Value type, Dictionary<string, Binder> bound)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var refinement = elaborator.Refinement;
        var forced = elaborator.Force(type);
        switch (syntax)
        {
            case PatternSyntax.Missing:
            case not PatternSyntax.Name when forced is Value.Error:
                throw new ElaborationException(null);
            case PatternSyntax.Name { Text: "refl" }:
                refinement.IsRefl(value, forced as Value.Id ?? throw Mismatch(syntax, "'refl'", type));
                return new Pattern.Refl(binder);
            case PatternSyntax.Name name when IsConstructor(name, forced):
                return Construct(new PatternSyntax.Constructor(name.Span, new QualifiedName([new Identifier(name.Text, name.Span)]), [], []), binder, value, type, bound);
            case PatternSyntax.Name name:
                Name(name.Text, name.Span, binder, bound);
                return new Pattern.Any(binder);
            case PatternSyntax.Constructor constructor:
                return Construct(constructor, binder, value, type, bound);
            case PatternSyntax.List list:
                Suggest(type, syntax.Span, () => Instance(elaborator.Module.List, syntax.Span));
                return elaborator.Force(type) is Value.Data data && ListSyntax.Suits(data.Declaration)
                    ? Node(ListSyntax.AsConstructors(list), binder, value, type, bound)
                    : throw Mismatch(syntax, "a list", type);
            case PatternSyntax.Tuple tuple:
                return Tuple(tuple, binder, value, type, bound);
            case PatternSyntax.Plus plus:
                Suggest(type, syntax.Span, () => Value.Nat);
                _ = elaborator.Force(type) is Value.Primitive { Kind: PrimitiveType.Nat } ? type : throw Mismatch(syntax, "'+', which takes apart a Nat", type);
                var predecessor = Declare([new Binder(Binder.Unnamed, Builtins.Nat)], Env.Empty, [plus.Rest], binder.IsErased);
                refinement.IsSuccessor(value, predecessor[0], new Value.Number(plus.Offset));
                return new Pattern.Plus(binder, plus.Offset, Parts([plus.Rest], predecessor, bound));
            default:
                return Literal((PatternSyntax.Literal)syntax, binder, value, type);
        }
    }

    private Pattern Literal(PatternSyntax.Literal literal, Binder binder, Value value, Value type)
    {
        var isInRange = literal.Value is Expr.Number { Value: var amount } && elaborator.Force(type) is Value.Primitive { Kind: PrimitiveType.Nat or PrimitiveType.Byte } range
            && elaborator.Force(range.Kind.Contains(new Value.Number(amount))).AsBool() == true;
        (Pattern Pattern, Value Constant, Value Type) known = literal.Value switch
        {
            Expr.Number number => (new Pattern.Number(binder, number.Value), new Value.Number(number.Value), isInRange ? type : Value.Int),
            Expr.Char letter => (new Pattern.Number(binder, (int)letter.Value), new Value.Number((int)letter.Value), Value.CharType),
            Expr.Text text => (new Pattern.Text(binder, text.Value), new Value.Text(text.Value), Value.String),
            Expr.Bool truth => (new Pattern.Construct(binder, truth.Value ? Builtins.True : Builtins.False, []), Value.Of(truth.Value), Value.BoolType),
            _ => throw Mismatch(literal, "a fraction, which only '==' can test for", type),
        };
        elaborator.Require(() => elaborator.Unifier.Equal(known.Type, type), literal.Span, () => TypeErrors.PatternMismatch(literal.Span, elaborator.Printer.Show(known.Constant), elaborator.Show(type)));
        elaborator.Refinement.IsLiteral(value, known.Constant);
        return known.Pattern;
    }

    private Pattern.Tuple Tuple(PatternSyntax.Tuple tuple, Binder binder, Value value, Value type, Dictionary<string, Binder> bound)
    {
        Suggest(type, tuple.Span, () => elaborator.Eval(new Term.Sigma([.. tuple.Items.Select(item => new Binder(Binder.Unnamed, elaborator.Quote(elaborator.Unknowns.TypeOf("this", item.Span))))])));
        if (elaborator.Force(type) is not Value.Sigma sigma || sigma.Items.Length != tuple.Items.Count)
        {
            throw Mismatch(tuple, $"a tuple of {Words.Count(tuple.Items.Count, "item")}", type);
        }

        var items = Declare(sigma.Items, sigma.Env, [.. tuple.Items], binder.IsErased);
        elaborator.Refinement.IsTuple(value, sigma, [.. items]);
        return new Pattern.Tuple(binder, Parts([.. tuple.Items], items, bound));
    }

    private Pattern.Construct Construct(PatternSyntax.Constructor syntax, Binder binder, Value value, Value type, Dictionary<string, Binder> bound)
    {
        var (constructor, data) = Resolve(syntax, type);
        var fields = constructor.Fields;
        var written = Enumerable.Range(0, fields.Length).Where(i => fields[i].Plicity == Plicity.Explicit).ToList();
        var implicits = Telescopes.ImplicitFieldsAsWritten(constructor).ToList();
        if (written.Count != syntax.Fields.Count || implicits.Count < syntax.Implicits.Count)
        {
            var areImplicit = written.Count == syntax.Fields.Count;
            throw new ElaborationException(constructor.Data.Failed ? null : TypeErrors.WrongCount(
                syntax.Span, $"'{constructor.Name}'", areImplicit ? implicits.Count : written.Count, areImplicit ? syntax.Implicits.Count : syntax.Fields.Count, areImplicit));
        }

        var parts = new PatternSyntax?[fields.Length];
        foreach (var (index, part) in written.Zip(syntax.Fields, (i, p) => (i, p)).Concat(implicits.Zip(syntax.Implicits, (i, name) => (i, (PatternSyntax)new PatternSyntax.Name(name.Span, name.Text)))))
        {
            parts[index] = part;
        }

        var variables = Declare(fields, Env.Empty.With(data.Declaration.Parameters, data.Declaration.ParametersAmong(data.Arguments)), parts, binder.IsErased);
        elaborator.Refinement.IsConstructed(value, data, constructor, [.. variables]);
        return new Pattern.Construct(binder, constructor, Parts(parts, variables, bound));
    }

    private (Constructor Constructor, Value.Data Type) Resolve(PatternSyntax.Constructor syntax, Value type)
    {
        var path = syntax.Path.Parts;
        var name = path[path.Count - 1];
        var candidates = elaborator.Resolver.Members<Symbol.Constructs>(path);
        if (elaborator.Force(type) is Value.Flexible)
        {
            Suggest(type, syntax.Span, () => candidates is [var only] ? Instance(only.Constructor.Data, syntax.Span)
                : throw new ElaborationException(TypeErrors.CannotInfer(syntax.Span, "the type that this pattern matches", "annotate the value that is matched")));
        }

        var data = elaborator.Force(type) as Value.Data;
        var constructor = data is null ? null : path.Count == 1 ? elaborator.Resolver.ConstructorOf(data.Declaration, name) : candidates.FirstOrDefault(candidate => candidate.Constructor.Data == data.Declaration)?.Constructor;
        if (data is null || constructor is null)
        {
            throw candidates.Count > 0 || data is null ? Mismatch(syntax, $"'{(candidates.Count > 0 ? candidates[0].Qualified : name.Text)}'", type)
                : new ElaborationException(data.Declaration.Failed ? null : NameErrors.NotAMember(name.Span, data.Declaration.Name, name.Text, data.Declaration.Constructors.Select(known => known.Name)));
        }

        elaborator.Schedule.NeedMembers(data.Declaration, syntax.Span);
        return (constructor, data);
    }

    /// <summary>A capitalised name that matches data, or that means something already, must be a constructor: as a variable it would silently fit everything.</summary>
    private bool IsConstructor(PatternSyntax.Name name, Value type) => type is Value.Data data
        ? data.Declaration.ConstructorNamed(name.Text) is not null || char.IsUpper(name.Text[0])
        : char.IsUpper(name.Text[0]) && type is not Value.Error && elaborator.Module.Tiers(name.Text).SelectMany(tier => tier).Any(symbol => symbol is not Symbol.Special);

    private Value.Variable[] Declare(Binder[] fields, Env env, PatternSyntax?[] parts, bool isErased)
    {
        var variables = new Value.Variable[fields.Length];
        for (var i = 0; i < fields.Length; i++)
        {
            var name = parts[i] is PatternSyntax.Name { Text: not Binder.Unnamed and var written } ? written : fields[i].Name;
            var binder = elaborator.NewBinder(name, elaborator.Evaluator.Eval(fields[i].Type, env), parts[i]?.Span ?? default, isErased: isErased || fields[i].IsErased);
            variables[i] = elaborator.Context.Declare(binder);
            env = env.With(fields[i], variables[i]);
        }

        return variables;
    }

    private Pattern[] Parts(PatternSyntax?[] parts, Value.Variable[] variables, Dictionary<string, Binder> bound) =>
        [.. parts.Zip(variables, (part, variable) => part is null ? new Pattern.Any(variable.Binder) : Node(part, variable.Binder, variable, elaborator.Evaluator.TypeOf(variable), bound))];

    private static void Name(string name, Span span, Binder binder, Dictionary<string, Binder> bound)
    {
        if (name != Binder.Unnamed)
        {
            bound[name] = bound.ContainsKey(name) ? throw new ElaborationException(NameErrors.DeclaredTwice(span, name)) : binder;
        }
    }

    /// <summary>Lets a pattern give the type of a value that has none yet.</summary>
    private void Suggest(Value type, Span span, Func<Value> suggestion)
    {
        if (elaborator.Force(type) is Value.Flexible)
        {
            elaborator.RequireFits(suggestion(), type, span, null);
        }
    }

    private Value.Data Instance(DataDeclaration data, Span span)
    {
        elaborator.Schedule.NeedSignature(data, span);
        return new Value.Data(data, Telescopes.UnknownArguments(elaborator, data.Name, data.Arguments, span));
    }

    private ElaborationException Mismatch(PatternSyntax syntax, string pattern, Value type) =>
        new(elaborator.Force(type) is Value.Error ? null : TypeErrors.PatternMismatch(syntax.Span, pattern, elaborator.Show(type)));

    private static IEnumerable<string> NamesIn(PatternSyntax syntax) => syntax switch
    {
        PatternSyntax.Name name when !char.IsUpper(name.Text[0]) => [name.Text],
        PatternSyntax.Constructor constructor => constructor.Implicits.Select(name => name.Text).Concat(constructor.Fields.SelectMany(NamesIn)),
        PatternSyntax.Tuple tuple => tuple.Items.SelectMany(NamesIn),
        PatternSyntax.List list => list.Items.SelectMany(NamesIn),
        PatternSyntax.Plus plus => NamesIn(plus.Rest),
        _ => [],
    };
}
