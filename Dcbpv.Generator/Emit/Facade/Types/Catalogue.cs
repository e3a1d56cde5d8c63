using System.Collections.Immutable;
using Dcbpv.Generator.Core;
using Dcbpv.Generator.Lowering;

namespace Dcbpv.Generator.Emit.Facade;

/// <summary>A constructor with its fields, and the arguments of the family in its result type.</summary>
internal sealed record Case(Constructor Constructor, Item[] Fields, Term[] Result)
{
    public IEnumerable<Item> Visible => Fields.Where(item => item.IsVisible);
}

internal sealed record Method(Operation Operation, Crossing.Function Type);

/// <summary>A data type, which has cases, or an effect, which has methods.</summary>
internal sealed record TypeOutline(Declaration Declaration, Item[] Arguments, Case[] Cases, Method[] Methods)
{
    public IEnumerable<Binder> TypeParameters => Arguments.Where(item => item.Type is Crossing.Universe).Select(item => item.Variable);

    public IEnumerable<Crossing> MemberTypes => Cases.SelectMany(@case => @case.Fields).Select(item => item.Type).Concat(Methods.Select(method => method.Type));
}

/// <summary>What is known of the data types and effects that exports mention. Every answer depends on the declaration alone.</summary>
internal sealed class Catalogue(Layouts layouts, CancellationToken token)
{
    private static readonly ReachSummary<bool> HeldThunks = new((a, b) => a || b);
    private static readonly ReachSummary<ImmutableHashSet<Constant>> NamedExterns =
        new((a, b) => a.Count < b.Count ? b.Union(a) : a.Union(b));

    private readonly Dictionary<Binder, Crossing> variables = [];
    private readonly Dictionary<Declaration, TypeOutline> outlines = [];
    private readonly Dictionary<Declaration, List<Declaration>> mentions = [];
    private readonly Dictionary<Declaration, List<Declaration>> groups = [];
    private Catalogue? survey;

    public Layouts Layouts { get; } = layouts;

    /// <summary>
    /// The catalogue in which to work out answers that modules share. Which of them are missing depends on timing, and what is read
    /// for them must not show in <see cref="ExternTypes"/>.
    /// </summary>
    public Catalogue Survey
    {
        get
        {
            survey ??= new Catalogue(Layouts, token);
            survey.survey = survey;
            return survey;
        }
    }

    /// <summary>The modes of each family's arguments, once <see cref="ModeInference"/> has begun on it.</summary>
    public Dictionary<Declaration, Mode[]> Modes { get; } = [];

    /// <summary>The extern types that have been read so far.</summary>
    public HashSet<Constant> ExternTypes { get; } = [];

    public static bool IsPrelude(Declaration declaration) => declaration.Origin.Module == Builtins.PreludeName;

    public CrossingReader NewReader() => new(variables, ExternTypes, token);

    /// <summary>The type of an <see cref="Item"/>'s variable; null for a variable that is bound inside some term.</summary>
    public Crossing? TypeOf(Binder variable) => variables.TryGetValue(variable, out var type) ? type : null;

    public TypeOutline Outline(Declaration declaration) =>
        outlines.TryGetValue(declaration, out var known) ? known : outlines[declaration] = Read(declaration);

    /// <summary>The data types and effects that the code for these types names directly.</summary>
    public IEnumerable<Declaration> Mentions(IEnumerable<Crossing> types) => types.SelectMany(type => type.Parts()).SelectMany(Named);

    /// <summary>The data types and effects that the code for one of them names directly.</summary>
    public List<Declaration> Mentions(Declaration declaration)
    {
        if (!mentions.TryGetValue(declaration, out var direct))
        {
            token.ThrowIfCancellationRequested();
            var outline = Outline(declaration);
            var compared = outline.Arguments.Select(item => item.Type).Where(NeedsFaceToCompare);
            mentions[declaration] = direct = [.. Mentions(outline.MemberTypes.Concat(compared)).Distinct()];
        }

        return direct;
    }

    /// <summary>Some declarations, then all that their code names, directly or not. Those that fail the test are passed over.</summary>
    public List<Declaration> Reach(IEnumerable<Declaration> start, Func<Declaration, bool> enters)
    {
        var seen = new HashSet<Declaration>();
        var reached = start.Where(seen.Add).Where(enters).ToList();
        for (var i = 0; i < reached.Count; i++)
        {
            reached.AddRange(Mentions(reached[i]).Where(seen.Add).Where(enters));
        }

        return reached;
    }

    /// <summary>The declaration with those that it mentions and that mention it, directly or not. All are of one module.</summary>
    public List<Declaration> GroupOf(Declaration declaration)
    {
        if (!groups.ContainsKey(declaration))
        {
            bool IsOpen(Declaration other) => other.Origin.Module == declaration.Origin.Module && !groups.ContainsKey(other);
            foreach (var group in StronglyConnected.Components([declaration], member => Mentions(member).Where(IsOpen)))
            {
                group.ForEach(member => groups[member] = group);
            }
        }

        return groups[declaration];
    }

    /// <summary>The extern types that the code for a data type or an effect names.</summary>
    public IEnumerable<Constant> ExternTypesOf(Declaration declaration) => NamedExterns.Of(declaration, Survey, reached =>
        Survey.PartsOf(reached).OfType<Crossing.Extern>().Select(type => type.Declaration).ToImmutableHashSet());

    /// <summary>Whether a value of a type argument may have to be checked when a thunk inside the data is called.</summary>
    public bool MayHoldThunks(DataDeclaration data) =>
        HeldThunks.Of(data, Survey, reached => Survey.PartsOf(reached).Any(part => part is Crossing.Function));

    /// <summary>Whether two values that look the same at run time are the same to the checker.</summary>
    public bool IsComparable(Crossing type) => IsComparable(type, [], insideData: false);

    public bool IsEnumeration(Crossing type) => type is Crossing.Data data && Layouts.ShapeOf(data.Declaration) == DataShape.Enumeration;

    private bool IsComparable(Crossing type, HashSet<Declaration> assumed, bool insideData) => type.Parts().All(part => part switch
    {
        Crossing.Generic => insideData,
        Crossing.Data data => !assumed.Add(data.Declaration)
            || Outline(data.Declaration).Cases.SelectMany(@case => @case.Fields).All(field => !field.IsHidden && IsComparable(field.Type, assumed, insideData: true)),
        _ => part is not (Crossing.Function or Crossing.Extern or Crossing.Object or Crossing.Lemma or Crossing.Universe or Crossing.Row or Crossing.Unknown),
    });

    private IEnumerable<Crossing> PartsOf(Declaration declaration) => Outline(declaration).MemberTypes.SelectMany(type => type.Parts());

    private IEnumerable<Declaration> Named(Crossing part) => part switch
    {
        Crossing.Data data => Compared(data.Arguments.Values).Prepend(data.Declaration),
        Crossing.Function function => function.Effects.Select(use => use.Declaration),
        Crossing.Equation equation => Compared([equation.Left]),
        _ => [],
    };

    private IEnumerable<Declaration> Compared(Index?[] indices) => Mentions(indices.OfType<Index>().Select(index => index.Type).Where(NeedsFaceToCompare));

    private bool NeedsFaceToCompare(Crossing type) => !IsEnumeration(type) && IsComparable(type);

    private TypeOutline Read(Declaration declaration)
    {
        var (reader, outer) = (NewReader(), Env.Empty);
        var (data, effect) = (declaration as DataDeclaration, declaration as EffectDeclaration);
        var arguments = reader.Items(data?.Arguments ?? effect?.Parameters ?? [], ref outer, quantify: true);
        return new TypeOutline(declaration, arguments, Array.ConvertAll(data?.Constructors ?? [], ReadCase), Array.ConvertAll(effect?.Operations ?? [], ReadMethod));

        Case ReadCase(Constructor constructor)
        {
            var env = outer;
            var fields = reader.Items(constructor.Fields, ref env);
            return new Case(constructor, fields, Array.ConvertAll(reader.Evaluator.Eval(constructor.ResultArguments, env), reader.Evaluator.Quote));
        }

        Method ReadMethod(Operation operation)
        {
            var env = outer;
            var parameters = reader.Items(operation.Parameters, ref env);
            return new Method(operation, new Crossing.Function(parameters, [], reader.Result(reader.Evaluator.Eval(operation.Result, env))));
        }
    }
}
